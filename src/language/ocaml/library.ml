type 'a option = None | Some of 'a
type ('a, 'b) result = Ok of 'a | Error of 'b
type ('a, 'b, 'c) format

exception Match_failure of (string * int * int)
exception Assert_failure of (string * int * int)
exception Invalid_argument of string
exception Failure of string
exception Not_found
exception Exit
exception Division_by_zero
exception End_of_file
exception Stack_overflow
exception Out_of_memory
exception Sys_error of string

(* The library that every OCaml program can use. An
   external is a primitive, and takes one step.

   OCaml evaluates operands from right to left, so a
   let stands wherever a call has to come first. *)

(* Exceptions *)

external raise : exn -> 'a = "raise"
external raise_notrace : exn -> 'a = "raise"
external assert : bool -> unit = "assert"

external failwith : string -> 'a = "fail"

external invalid_arg : string -> 'a = "invalid"

(* Comparisons *)

external ( = ) : 'a -> 'a -> bool = "equal"
external ( <> ) : 'a -> 'a -> bool = "not_equal"
external ( < ) : 'a -> 'a -> bool = "less"
external ( <= ) : 'a -> 'a -> bool = "less_or_equal"
external ( > ) : 'a -> 'a -> bool = "greater"
external ( >= ) : 'a -> 'a -> bool = "greater_or_equal"
external ( == ) : 'a -> 'a -> bool = "same"
external ( != ) : 'a -> 'a -> bool = "not_same"
external compare : 'a -> 'a -> int = "compare"

let min a b = if a <= b then a else b

let max a b = if a >= b then a else b

(* Booleans *)

external not : bool -> bool = "not"
external ( && ) : bool -> bool -> bool = "and"
external ( || ) : bool -> bool -> bool = "or"

(* Functions, pairs and lists *)

external ( |> ) : 'a -> ('a -> 'b) -> 'b = "pipe"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "apply"

let ignore _ = ()

let fst (a, _) = a

let snd (_, b) = b

let rec ( @ ) xs ys =
  match xs with
  | [] -> ys
  | x :: rest -> x :: (rest @ ys)

(* Integers *)

external ( + ) : int -> int -> int = "add"
external ( - ) : int -> int -> int = "subtract"
external ( * ) : int -> int -> int = "multiply"
external ( / ) : int -> int -> int = "quotient"
external ( mod ) : int -> int -> int = "remainder"
external ( ~- ) : int -> int = "negate"
let ( ~+ ) (x : int) = x
external ( land ) : int -> int -> int = "bit_and"
external ( lor ) : int -> int -> int = "bit_or"
external ( lxor ) : int -> int -> int = "bit_xor"
external ( lsl ) : int -> int -> int = "shift_left"
external ( lsr ) : int -> int -> int = "shift_right"
external ( asr ) : int -> int -> int = "shift_right_signed"

let max_int = 4611686018427387903

let min_int = -4611686018427387904

let succ n = n + 1

let pred n = n - 1

let abs n = if n >= 0 then n else -n

let lnot n = n lxor (-1)

(* Floats *)

external ( +. ) : float -> float -> float = "add_float"
external ( -. ) : float -> float -> float = "subtract_float"
external ( *. ) : float -> float -> float = "multiply_float"
external ( /. ) : float -> float -> float = "divide_float"
external ( ** ) : float -> float -> float = "power"
external ( ~-. ) : float -> float = "negate_float"
let ( ~+. ) (x : float) = x
external sqrt : float -> float = "sqrt"
external exp : float -> float = "exp"
external expm1 : float -> float = "expm1"
external log : float -> float = "log"
external log10 : float -> float = "log10"
external log1p : float -> float = "log1p"
external sin : float -> float = "sin"
external cos : float -> float = "cos"
external tan : float -> float = "tan"
external asin : float -> float = "asin"
external acos : float -> float = "acos"
external atan : float -> float = "atan"
external sinh : float -> float = "sinh"
external cosh : float -> float = "cosh"
external tanh : float -> float = "tanh"
external ceil : float -> float = "ceil"
external floor : float -> float = "floor"
external abs_float : float -> float = "abs_float"
external atan2 : float -> float -> float = "atan2"
external hypot : float -> float -> float = "hypot"
external mod_float : float -> float -> float = "mod_float"
external copysign : float -> float -> float = "copysign"

let max_float = 1.7976931348623157e308

let min_float = 2.2250738585072014e-308

let epsilon_float = 2.220446049250313e-16

(* Strings and conversions *)

external ( ^ ) : string -> string -> string = "concatenate"
external float : int -> float = "float_of_int"
external float_of_int : int -> float = "float_of_int"
external truncate : float -> int = "int_of_float"
external int_of_float : float -> int = "int_of_float"
external int_of_char : char -> int = "code"
external string_of_int : int -> string = "string_of_int"
external int_of_string : string -> int = "int_of_string"
external string_of_float : float -> string = "string_of_float"
external float_of_string : string -> float = "float_of_string"

let int_of_string_opt s =
  try Some (int_of_string s) with Failure _ -> None

let float_of_string_opt s =
  try Some (float_of_string s) with Failure _ -> None

let string_of_bool = function
  | true -> "true"
  | false -> "false"

let bool_of_string = function
  | "true" -> true
  | "false" -> false
  | _ -> invalid_arg "bool_of_string"

let bool_of_string_opt = function
  | "true" -> Some true
  | "false" -> Some false
  | _ -> None

(* References *)

external ref : 'a -> 'a ref = "ref"
external ( ! ) : 'a ref -> 'a = "deref"
external ( := ) : 'a ref -> 'a -> unit = "assign"

let incr r = r := !r + 1

let decr r = r := !r - 1

(* Printing *)

external print_string : string -> unit = "print_string"
external print_int : int -> unit = "print_int"
external print_float : float -> unit = "print_float"
external print_char : char -> unit = "print_char"
external print_endline : string -> unit = "print_line"

let print_newline () = print_char '\n'

module Printf = struct
  external printf : ('a, unit, unit) format -> 'a = "printf"
  external sprintf : ('a, unit, string) format -> 'a = "sprintf"
end

module Fun = struct
  let id x = x

  let const x _ = x

  let flip f x y = f y x

  let negate p x = not (p x)
end

module Char = struct
  external code : char -> int = "code"
  external chr : int -> char = "character"
  external escaped : char -> string = "escaped_character"
  external equal : char -> char -> bool = "equal"

  let compare a b = code a - code b

  let lowercase_ascii = function
    | 'A' .. 'Z' as c -> chr (code c + 32)
    | c -> c

  let uppercase_ascii = function
    | 'a' .. 'z' as c -> chr (code c - 32)
    | c -> c

  (* These two also know the letters of Latin-1. *)
  let lowercase = function
    | 'A' .. 'Z' | '\192' .. '\214' | '\216' .. '\222' as c ->
      chr (code c + 32)
    | c -> c

  let uppercase = function
    | 'a' .. 'z' | '\224' .. '\246' | '\248' .. '\254' as c ->
      chr (code c - 32)
    | c -> c
end

let char_of_int n =
  if 0 <= n && n <= 255 then Char.chr n
  else invalid_arg "char_of_int"

module List = struct
  let rec length = function
    | [] -> 0
    | _ :: rest -> 1 + length rest

  let rec compare_lengths xs ys =
    match xs, ys with
    | [], [] -> 0
    | [], _ -> -1
    | _, [] -> 1
    | _ :: xs, _ :: ys -> compare_lengths xs ys

  let rec compare_length_with xs n =
    match xs with
    | [] -> compare 0 n
    | _ :: rest ->
      if n <= 0 then 1 else compare_length_with rest (n - 1)

  let cons x xs = x :: xs

  let hd = function
    | [] -> failwith "hd"
    | x :: _ -> x

  let tl = function
    | [] -> failwith "tl"
    | _ :: rest -> rest

  let rec nth xs n =
    match xs, n with
    | x :: _, 0 -> x
    | _ when n < 0 -> invalid_arg "List.nth"
    | [], _ -> failwith "nth"
    | _ :: rest, _ -> nth rest (n - 1)

  let rec nth_opt xs n =
    match xs, n with
    | x :: _, 0 -> Some x
    | _ when n < 0 -> invalid_arg "List.nth"
    | [], _ -> None
    | _ :: rest, _ -> nth_opt rest (n - 1)

  let init n f =
    let rec from i =
      if i = n then []
      else let x = f i in x :: from (i + 1)
    in
    if n < 0 then invalid_arg "List.init" else from 0

  let append xs ys = xs @ ys

  let rec rev_append xs ys =
    match xs with
    | [] -> ys
    | x :: rest -> rev_append rest (x :: ys)

  let rev xs = rev_append xs []

  let rec concat = function
    | [] -> []
    | xs :: rest -> xs @ concat rest

  let flatten lists = concat lists

  (* Going through a list *)

  let rec iter (f : 'a -> unit) = function
    | [] -> ()
    | x :: rest -> f x; iter f rest

  let iteri (f : int -> 'a -> unit) xs =
    let rec from i = function
      | [] -> ()
      | x :: rest -> f i x; from (i + 1) rest
    in
    from 0 xs

  let rec map f = function
    | [] -> []
    | x :: rest -> let y = f x in y :: map f rest

  let mapi f xs =
    let rec from i = function
      | [] -> []
      | x :: rest -> let y = f i x in y :: from (i + 1) rest
    in
    from 0 xs

  let rev_map f xs = rev (map f xs)

  let rec filter_map f = function
    | [] -> []
    | x :: rest ->
      match f x with
      | None -> filter_map f rest
      | Some y -> y :: filter_map f rest

  let rec concat_map f = function
    | [] -> []
    | x :: rest -> let ys = f x in ys @ concat_map f rest

  let rec fold_left f acc = function
    | [] -> acc
    | x :: rest -> fold_left f (f acc x) rest

  let rec fold_right f xs acc =
    match xs with
    | [] -> acc
    | x :: rest -> f x (fold_right f rest acc)

  let rec fold_left_map f acc = function
    | [] -> (acc, [])
    | x :: rest ->
      let (next, y) = f acc x in
      let (last, ys) = fold_left_map f next rest in
      (last, y :: ys)

  (* Going through two lists *)

  let rec iter2 (f : 'a -> 'b -> unit) xs ys =
    match xs, ys with
    | [], [] -> ()
    | x :: xs, y :: ys -> f x y; iter2 f xs ys
    | _ -> invalid_arg "List.iter2"

  let rec map2 f xs ys =
    match xs, ys with
    | [], [] -> []
    | x :: xs, y :: ys -> let z = f x y in z :: map2 f xs ys
    | _ -> invalid_arg "List.map2"

  let rev_map2 f xs ys =
    let rec onto acc xs ys =
      match xs, ys with
      | [], [] -> acc
      | x :: xs, y :: ys -> onto (f x y :: acc) xs ys
      | _ -> invalid_arg "List.rev_map2"
    in
    onto [] xs ys

  let rec fold_left2 f acc xs ys =
    match xs, ys with
    | [], [] -> acc
    | x :: xs, y :: ys -> fold_left2 f (f acc x y) xs ys
    | _ -> invalid_arg "List.fold_left2"

  let rec fold_right2 f xs ys acc =
    match xs, ys with
    | [], [] -> acc
    | x :: xs, y :: ys -> f x y (fold_right2 f xs ys acc)
    | _ -> invalid_arg "List.fold_right2"

  (* Searching *)

  let rec for_all p = function
    | [] -> true
    | x :: rest -> p x && for_all p rest

  let rec exists p = function
    | [] -> false
    | x :: rest -> p x || exists p rest

  let rec for_all2 p xs ys =
    match xs, ys with
    | [], [] -> true
    | x :: xs, y :: ys -> p x y && for_all2 p xs ys
    | _ -> invalid_arg "List.for_all2"

  let rec exists2 p xs ys =
    match xs, ys with
    | [], [] -> false
    | x :: xs, y :: ys -> p x y || exists2 p xs ys
    | _ -> invalid_arg "List.exists2"

  (* Unlike =, compare finds nan equal to itself. *)
  let rec mem a = function
    | [] -> false
    | x :: rest -> compare x a = 0 || mem a rest

  let rec memq a = function
    | [] -> false
    | x :: rest -> x == a || memq a rest

  let rec find p = function
    | [] -> raise Not_found
    | x :: rest -> if p x then x else find p rest

  let rec find_opt p = function
    | [] -> None
    | x :: rest -> if p x then Some x else find_opt p rest

  let rec find_map f = function
    | [] -> None
    | x :: rest ->
      match f x with
      | None -> find_map f rest
      | found -> found

  let rec filter p = function
    | [] -> []
    | x :: rest ->
      if p x then x :: filter p rest else filter p rest

  let find_all p xs = filter p xs

  let filteri p xs =
    let rec from i = function
      | [] -> []
      | x :: rest ->
        if p i x then x :: from (i + 1) rest
        else from (i + 1) rest
    in
    from 0 xs

  let rec partition p = function
    | [] -> ([], [])
    | x :: rest ->
      if p x then
        let (yes, no) = partition p rest in (x :: yes, no)
      else
        let (yes, no) = partition p rest in (yes, x :: no)

  (* Lists of pairs *)

  let rec assoc key = function
    | [] -> raise Not_found
    | (k, v) :: rest ->
      if compare k key = 0 then v else assoc key rest

  let rec assoc_opt key = function
    | [] -> None
    | (k, v) :: rest ->
      if compare k key = 0 then Some v else assoc_opt key rest

  let rec mem_assoc key = function
    | [] -> false
    | (k, _) :: rest -> compare k key = 0 || mem_assoc key rest

  let rec remove_assoc key = function
    | [] -> []
    | (k, v) :: rest ->
      if compare k key = 0 then rest
      else (k, v) :: remove_assoc key rest

  let rec assq key = function
    | [] -> raise Not_found
    | (k, v) :: rest -> if k == key then v else assq key rest

  let rec assq_opt key = function
    | [] -> None
    | (k, v) :: rest ->
      if k == key then Some v else assq_opt key rest

  let rec mem_assq key = function
    | [] -> false
    | (k, _) :: rest -> k == key || mem_assq key rest

  let rec remove_assq key = function
    | [] -> []
    | (k, v) :: rest ->
      if k == key then rest else (k, v) :: remove_assq key rest

  let rec split = function
    | [] -> ([], [])
    | (x, y) :: rest ->
      let (xs, ys) = split rest in (x :: xs, y :: ys)

  let rec combine xs ys =
    match xs, ys with
    | [], [] -> []
    | x :: xs, y :: ys -> (x, y) :: combine xs ys
    | _ -> invalid_arg "List.combine"

  (* Sorting *)

  let rec merge cmp xs ys =
    match xs, ys with
    | [], rest | rest, [] -> rest
    | x :: xs', y :: ys' ->
      if cmp x y <= 0 then x :: merge cmp xs' ys
      else y :: merge cmp xs ys'

  (* A merge sort that makes the comparisons that OCaml's
     makes, in the same order. Merging onto a list reverses,
     so to sort up, the halves are sorted down. *)
  let sort cmp items =
    let before up a b = (cmp a b <= 0) = up in
    let rec halve n front = function
      | x :: rest when n > 0 -> halve (n - 1) (x :: front) rest
      | back -> (rev front, back)
    in
    let rec merge_onto acc up xs ys =
      match xs, ys with
      | [], rest | rest, [] -> rev_append rest acc
      | x :: xs', y :: ys' ->
        if before up x y then merge_onto (x :: acc) up xs' ys
        else merge_onto (y :: acc) up xs ys'
    in
    let rec sorted up = function
      | [] -> []
      | [a] -> [a]
      | [a; b] -> if before up a b then [a; b] else [b; a]
      | [a; b; c] ->
        if before up a b then
          if before up b c then [a; b; c]
          else if before up a c then [a; c; b]
          else [c; a; b]
        else if before up a c then [b; a; c]
        else if before up b c then [b; c; a]
        else [c; b; a]
      | many ->
        let (front, back) = halve (length many / 2) [] many in
        let xs = sorted (not up) front in
        merge_onto [] (not up) xs (sorted (not up) back)
    in
    sorted true items

  let stable_sort cmp items = sort cmp items

  let fast_sort cmp items = sort cmp items

  (* The same, but of equal items it keeps the one that
     OCaml keeps. sign is 1 to sort up, and -1 for down. *)
  let sort_uniq cmp items =
    let order sign a b = sign * compare (cmp a b) 0 in
    let rec halve n front = function
      | x :: rest when n > 0 -> halve (n - 1) (x :: front) rest
      | back -> (rev front, back)
    in
    let rec merge_onto acc sign xs ys =
      match xs, ys with
      | [], rest | rest, [] -> rev_append rest acc
      | x :: xs', y :: ys' ->
        match order sign x y with
        | 0 -> merge_onto (x :: acc) sign xs' ys'
        | 1 -> merge_onto (y :: acc) sign xs ys'
        | _ -> merge_onto (x :: acc) sign xs' ys
    in
    let rec sorted sign = function
      | [] -> []
      | [a] -> [a]
      | [a; b] ->
        (match order sign a b with
         | 0 -> [a]
         | 1 -> [b; a]
         | _ -> [a; b])
      | [a; b; c] ->
        (match order sign a b with
         | 0 -> sorted sign [b; c]
         | 1 ->
           (match order sign a c with
            | 0 -> [b; a]
            | 1 -> sorted sign [b; c] @ [a]
            | _ -> [b; a; c])
         | _ ->
           (match order sign b c with
            | 0 -> [a; b]
            | 1 -> sorted sign [a; c] @ [b]
            | _ -> [a; b; c]))
      | many ->
        let (front, back) = halve (length many / 2) [] many in
        let xs = sorted (-sign) front in
        merge_onto [] (-sign) xs (sorted (-sign) back)
    in
    sorted 1 items

  (* Comparing *)

  let rec equal (eq : 'a -> 'a -> bool) xs ys =
    match xs, ys with
    | [], [] -> true
    | x :: xs, y :: ys -> eq x y && equal eq xs ys
    | _ -> false

  let rec compare (cmp : 'a -> 'a -> int) xs ys =
    match xs, ys with
    | [], [] -> 0
    | [], _ -> -1
    | _, [] -> 1
    | x :: xs, y :: ys ->
      match cmp x y with
      | 0 -> compare cmp xs ys
      | order -> order
end

module Option = struct
  let none = None

  let some x = Some x

  let value o ~default =
    match o with
    | None -> default
    | Some x -> x

  let get = function
    | None -> invalid_arg "option is None"
    | Some x -> x

  let bind o f =
    match o with
    | None -> None
    | Some x -> f x

  let join = function
    | None -> None
    | Some o -> o

  let map f = function
    | None -> None
    | Some x -> Some (f x)

  let iter f = function
    | None -> ()
    | Some x -> f x

  let is_none = function
    | None -> true
    | Some _ -> false

  let is_some = function
    | None -> false
    | Some _ -> true

  let to_list = function
    | None -> []
    | Some x -> [x]

  let equal (eq : 'a -> 'a -> bool) a b =
    match a, b with
    | None, None -> true
    | Some x, Some y -> eq x y
    | _ -> false

  let compare (cmp : 'a -> 'a -> int) a b =
    match a, b with
    | None, None -> 0
    | None, Some _ -> -1
    | Some _, None -> 1
    | Some x, Some y -> cmp x y
end

module Result = struct
  let ok x = Ok x

  let error e = Error e

  let get_ok = function
    | Ok x -> x
    | Error _ -> invalid_arg "result is Error _"

  let get_error = function
    | Ok _ -> invalid_arg "result is Ok _"
    | Error e -> e

  let bind r f =
    match r with
    | Ok x -> f x
    | Error e -> Error e

  let join = function
    | Ok r -> r
    | Error e -> Error e

  let map f = function
    | Ok x -> Ok (f x)
    | Error e -> Error e

  let map_error f = function
    | Ok x -> Ok x
    | Error e -> Error (f e)

  let iter f = function
    | Ok x -> f x
    | Error _ -> ()

  let iter_error f = function
    | Ok _ -> ()
    | Error e -> f e

  let is_ok = function
    | Ok _ -> true
    | Error _ -> false

  let is_error = function
    | Ok _ -> false
    | Error _ -> true

  let to_option = function
    | Ok x -> Some x
    | Error _ -> None

  let to_list = function
    | Ok x -> [x]
    | Error _ -> []
end

module String = struct
  external length : string -> int = "length"
  external get : string -> int -> char = "character_at"
  external sub : string -> int -> int -> string = "substring"
  external make : int -> char -> string = "repeat"
  external cat : string -> string -> string = "concatenate"
  external escaped : string -> string = "escaped_string"
  external equal : string -> string -> bool = "equal"
  external compare : string -> string -> int = "compare"

  let empty = ""

  let init n f =
    let rec from i =
      if i = n then ""
      else let c = f i in make 1 c ^ from (i + 1)
    in
    if n < 0 then invalid_arg "Bytes.create" else from 0

  let rec concat sep = function
    | [] -> ""
    | [s] -> s
    | s :: rest -> s ^ sep ^ concat sep rest

  (* Going through a string *)

  let iter (f : char -> unit) s =
    let rec from i =
      if i = length s then ()
      else (f (get s i); from (i + 1))
    in
    from 0

  let iteri (f : int -> char -> unit) s =
    let rec from i =
      if i = length s then ()
      else (f i (get s i); from (i + 1))
    in
    from 0

  let map f s = init (length s) (fun i -> f (get s i))

  let mapi f s = init (length s) (fun i -> f i (get s i))

  let fold_left f start s =
    let rec from i acc =
      if i = length s then acc
      else from (i + 1) (f acc (get s i))
    in
    from 0 start

  let fold_right f s start =
    let rec from i =
      if i = length s then start
      else f (get s i) (from (i + 1))
    in
    from 0

  (* Searching *)

  let for_all p s =
    let rec from i =
      i = length s || (p (get s i) && from (i + 1))
    in
    from 0

  let exists p s =
    let rec from i =
      i < length s && (p (get s i) || from (i + 1))
    in
    from 0

  let rec index_from s i c =
    if i < 0 || i > length s then
      invalid_arg "String.index_from / Bytes.index_from"
    else if i = length s then raise Not_found
    else if get s i = c then i
    else index_from s (i + 1) c

  let rec index_from_opt s i c =
    if i < 0 || i > length s then
      invalid_arg "String.index_from_opt / Bytes.index_from_opt"
    else if i = length s then None
    else if get s i = c then Some i
    else index_from_opt s (i + 1) c

  let rec rindex_from s i c =
    if i < -1 || i >= length s then
      invalid_arg "String.rindex_from / Bytes.rindex_from"
    else if i = -1 then raise Not_found
    else if get s i = c then i
    else rindex_from s (i - 1) c

  let rec rindex_from_opt s i c =
    if i < -1 || i >= length s then
      invalid_arg "String.rindex_from_opt / Bytes.rindex_from_opt"
    else if i = -1 then None
    else if get s i = c then Some i
    else rindex_from_opt s (i - 1) c

  let index s c = index_from s 0 c

  let index_opt s c = index_from_opt s 0 c

  let rindex s c = rindex_from s (length s - 1) c

  let rindex_opt s c = rindex_from_opt s (length s - 1) c

  let contains s c = exists (fun x -> x = c) s

  let contains_from s i c =
    if i < 0 || i > length s then
      invalid_arg "String.contains_from / Bytes.contains_from"
    else contains (sub s i (length s - i)) c

  let rcontains_from s i c =
    if i < 0 || i >= length s then
      invalid_arg "String.rcontains_from / Bytes.rcontains_from"
    else contains (sub s 0 (i + 1)) c

  (* Cutting *)

  let split_on_char sep s =
    let rec from start i =
      if i = length s then [sub s start (i - start)]
      else if get s i = sep then
        sub s start (i - start) :: from (i + 1) (i + 1)
      else from start (i + 1)
    in
    from 0 0

  let rec trim s =
    let blank = function
      | ' ' | '\t' | '\n' | '\r' | '\012' -> true
      | _ -> false
    in
    let last = length s - 1 in
    if last < 0 then s
    else if blank (get s 0) then trim (sub s 1 last)
    else if blank (get s last) then trim (sub s 0 last)
    else s

  (* Capitals *)

  let uppercase_ascii s = map Char.uppercase_ascii s

  let lowercase_ascii s = map Char.lowercase_ascii s

  let capitalize_ascii = function
    | "" -> ""
    | s -> uppercase_ascii (sub s 0 1) ^ sub s 1 (length s - 1)

  let uncapitalize_ascii = function
    | "" -> ""
    | s -> lowercase_ascii (sub s 0 1) ^ sub s 1 (length s - 1)

  let uppercase s = map Char.uppercase s

  let lowercase s = map Char.lowercase s

  let capitalize = function
    | "" -> ""
    | s -> uppercase (sub s 0 1) ^ sub s 1 (length s - 1)

  let uncapitalize = function
    | "" -> ""
    | s -> lowercase (sub s 0 1) ^ sub s 1 (length s - 1)
end

module Bool = struct
  external not : bool -> bool = "not"
  external equal : bool -> bool -> bool = "equal"
  external compare : bool -> bool -> int = "compare"

  let to_int b = if b then 1 else 0

  let to_float b = if b then 1. else 0.

  let to_string b = string_of_bool b
end

module Int = struct
  external neg : int -> int = "negate"
  external add : int -> int -> int = "add"
  external sub : int -> int -> int = "subtract"
  external mul : int -> int -> int = "multiply"
  external div : int -> int -> int = "quotient"
  external rem : int -> int -> int = "remainder"
  external logand : int -> int -> int = "bit_and"
  external logor : int -> int -> int = "bit_or"
  external logxor : int -> int -> int = "bit_xor"
  external shift_left : int -> int -> int = "shift_left"
  external shift_right : int -> int -> int = "shift_right_signed"
  external shift_right_logical : int -> int -> int = "shift_right"
  external equal : int -> int -> bool = "equal"
  external compare : int -> int -> int = "compare"
  external to_float : int -> float = "float_of_int"
  external of_float : float -> int = "int_of_float"
  external to_string : int -> string = "string_of_int"

  let zero = 0

  let one = 1

  let minus_one = -1

  let max_int = 4611686018427387903

  let min_int = -4611686018427387904

  let succ n = n + 1

  let pred n = n - 1

  let abs n = if n >= 0 then n else -n

  let lognot n = lnot n

  let min (a : int) b = if a <= b then a else b

  let max (a : int) b = if a >= b then a else b
end

module Float = struct
  external neg : float -> float = "negate_float"
  external add : float -> float -> float = "add_float"
  external sub : float -> float -> float = "subtract_float"
  external mul : float -> float -> float = "multiply_float"
  external div : float -> float -> float = "divide_float"
  external rem : float -> float -> float = "mod_float"
  external pow : float -> float -> float = "power"
  external abs : float -> float = "abs_float"
  external sqrt : float -> float = "sqrt"
  external exp : float -> float = "exp"
  external expm1 : float -> float = "expm1"
  external log : float -> float = "log"
  external log2 : float -> float = "log2"
  external log10 : float -> float = "log10"
  external log1p : float -> float = "log1p"
  external sin : float -> float = "sin"
  external cos : float -> float = "cos"
  external tan : float -> float = "tan"
  external asin : float -> float = "asin"
  external acos : float -> float = "acos"
  external atan : float -> float = "atan"
  external sinh : float -> float = "sinh"
  external cosh : float -> float = "cosh"
  external tanh : float -> float = "tanh"
  external ceil : float -> float = "ceil"
  external floor : float -> float = "floor"
  external round : float -> float = "round"
  external trunc : float -> float = "trunc"
  external atan2 : float -> float -> float = "atan2"
  external hypot : float -> float -> float = "hypot"
  external copy_sign : float -> float -> float = "copysign"
  external compare : float -> float -> int = "compare"
  external of_int : int -> float = "float_of_int"
  external to_int : float -> int = "int_of_float"
  external of_string : string -> float = "float_of_string"
  external to_string : float -> string = "string_of_float"

  let zero = 0.

  let one = 1.

  let minus_one = -1.

  let pi = 3.141592653589793

  let max_float = 1.7976931348623157e308

  let min_float = 2.2250738585072014e-308

  let epsilon = 2.220446049250313e-16

  let of_string_opt s = float_of_string_opt s

  let equal x y = compare x y = 0

  let is_nan (x : float) = x <> x

  let is_finite x = abs x < infinity

  let is_infinite x = abs x = infinity

  let is_integer x = is_finite x && trunc x = x

  (* Either gives nan for a nan, and puts -0. below 0. *)
  let min x y =
    if x = y then (if copy_sign 1. x < 0. then x else y)
    else if x < y || is_nan x then x
    else y

  let max x y =
    if x = y then (if copy_sign 1. x > 0. then x else y)
    else if x > y || is_nan x then x
    else y
end

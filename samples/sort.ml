(* Insertion sort. Watch the inserts pile up, and then
   run from the inside out. *)
let rec insert x = function
  | [] -> [x]
  | y :: ys ->
    if x <= y then x :: y :: ys
    else y :: insert x ys

let rec sort = function
  | [] -> []
  | x :: xs -> insert x (sort xs)
;;
sort [3; 1; 2]

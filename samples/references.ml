(* A counter is a function with a reference of its own.
   Watch the store: a counts on, and b starts anew. *)
let make_counter () =
  let count = ref 0 in
  fun () ->
    count := !count + 1;
    !count
;;
let a = make_counter () in
let b = make_counter () in
let first = a () in
let second = a () in
(first, second, b ())

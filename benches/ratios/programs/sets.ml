(* Adds scattered numbers to a search tree, and counts the distinct ones. *)
type set = Empty | Fork of set * int * set

let rec add item set =
  match set with
  | Empty -> Fork (Empty, item, Empty)
  | Fork (less, own, more) ->
      if item < own then Fork (add item less, own, more)
      else if item > own then Fork (less, own, add item more)
      else set

let rec count = function Empty -> 0 | Fork (less, _, more) -> 1 + count less + count more

let rec scatter left state set =
  if left = 0 then set
  else scatter (left - 1) ((state * 75 + 74) mod 65537) (add state set)

let () = print_int (count (scatter 300000 1 Empty))

(* A binary search tree. Watch insert rebuild the path
   that it takes, and leave the other side as it is. *)
type tree = Leaf | Node of tree * int * tree

let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, y, r) ->
    if x < y then Node (insert x l, y, r)
    else Node (l, y, insert x r)
;;
insert 2 (insert 1 (insert 3 Leaf))

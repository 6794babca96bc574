(* A binary search tree. Watch insert rebuild the path
   that it takes, and leave the other side as it is. *)
type tree = Leaf | Node of tree * int * tree

let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (left, y, right) when x < y ->
    Node (insert x left, y, right)
  | Node (left, y, right) when x > y ->
    Node (left, y, insert x right)
  | tree -> tree
;;
insert 2 (insert 1 (insert 3 Leaf))

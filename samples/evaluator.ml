(* An evaluator. Watch the tree turn into arithmetic,
   with the right operand first, as in OCaml. *)
type expr =
  | Num of int
  | Var of string
  | Add of expr * expr
  | Mul of expr * expr

let rec eval env = function
  | Num n -> n
  | Var x -> List.assoc x env
  | Add (a, b) -> eval env a + eval env b
  | Mul (a, b) -> eval env a * eval env b
;;
eval [("x", 4)] (Mul (Add (Var "x", Num 1), Num 2))

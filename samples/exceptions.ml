(* A product that stops at a zero. Watch raise throw
   away the waiting multiplications in one step. *)
exception Zero

let rec multiply = function
  | [] -> 1
  | 0 :: _ -> raise Zero
  | x :: xs -> x * multiply xs

let product xs = try multiply xs with Zero -> 0
;;
product [2; 3; 0; 5]

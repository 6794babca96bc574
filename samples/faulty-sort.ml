(* This merge sort loses a number. Press T for the tree of calls, and open
   the call whose result is wrong until all the calls under it are right. *)
let rec take n list =
  match list with
  | x :: rest when n > 0 -> x :: take (n - 1) rest
  | _ -> []

let rec drop n list =
  match list with
  | _ :: rest when n > 0 -> drop (n - 1) rest
  | _ -> list

let rec merge left right =
  match (left, right) with
  | [], _ -> right
  | _, [] -> left
  | x :: xs, y :: ys ->
      if x < y then x :: merge xs right
      else if y < x then y :: merge left ys
      else x :: merge xs ys

let rec sort list =
  let half = List.length list / 2 in
  if half = 0 then list
  else
    let left = sort (take half list) in
    let right = sort (drop half list) in
    merge left right
;;
sort [5; 2; 7; 1; 4; 2; 6; 3]

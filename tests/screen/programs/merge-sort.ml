let rec split = function
  | [] -> ([], [])
  | x :: rest ->
      let odds, evens = split rest in
      (x :: evens, odds)

let rec merge xs ys =
  match (xs, ys) with
  | [], rest | rest, [] -> rest
  | x :: xt, y :: yt -> if x <= y then x :: merge xt ys else y :: merge xs yt

let rec sort = function
  | ([] | [ _ ]) as short -> short
  | xs ->
      let left, right = split xs in
      merge (sort left) (sort right)
;;

sort [ 5; 2; 6; 1; 4; 3 ]

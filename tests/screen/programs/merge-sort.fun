split xs = listcase xs of (([], []), fun x rest ->
  let (odds, evens) = split rest in (x :: evens, odds))
merge xs ys = listcase xs of (ys, fun x xt ->
  listcase ys of (xs, fun y yt ->
    if x <= y then x :: merge xt ys else y :: merge xs yt))
sort xs = listcase xs of ([], fun x rest ->
  listcase rest of (xs, fun _ _ ->
    let (left, right) = split xs in merge (sort left) (sort right)))

sort [5, 2, 6, 1, 4, 3]

-- Are two lists of integers equal?
-- Watch && stop at the first difference: the last items are never compared.
isnil xs = listcase xs of (true, fun h t -> false)
eqlist xs ys =
  listcase xs of (isnil ys, fun x xt ->
    listcase ys of (false, fun y yt -> x = y && eqlist xt yt))

eqlist [1, 2, 3] [1, 5, 3]

-- append, map and foldr. There are three terms: ] and [ move between them.
-- Watch listcase hand the head and the tail to its second branch.
-- Under non-strict (2), a run stops at the first :: of its answer.
append xs ys = listcase xs of (ys, fun h t -> h :: append t ys)
map f xs = listcase xs of (nil, fun h t -> f h :: map f t)
foldr f z xs = listcase xs of (z, fun h t -> f h (foldr f z t))

append [1, 2] [3] ;;
map (fun n -> n * n) [1, 2, 3] ;;
foldr (fun n sum -> n + sum) 0 [1, 2, 3]

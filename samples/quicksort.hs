-- Quicksort. Watch the least element come out before
-- the larger ones have been sorted.
qsort :: Ord a => [a] -> [a]
qsort []       = []
qsort (p : xs) = qsort small ++ p : qsort large
  where
    small = [x | x <- xs, x < p]
    large = [x | x <- xs, x >= p]

main = print (qsort [2, 3, 1])

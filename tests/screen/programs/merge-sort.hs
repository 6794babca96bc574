merge [] ys = ys
merge xs [] = xs
merge (x : xs) (y : ys)
  | x <= y    = x : merge xs (y : ys)
  | otherwise = y : merge (x : xs) ys

msort []  = []
msort [x] = [x]
msort xs  = merge (msort left) (msort right)
  where (left, right) = splitAt (length xs `div` 2) xs

main = print (msort [5, 2, 6, 1, 4, 3])

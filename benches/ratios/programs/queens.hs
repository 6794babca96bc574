-- Counts the ways to set nine queens, one to a row, so that none attacks another.
boards :: Int -> [[Int]]
boards 0 = [[]]
boards rows = [column : above | above <- boards (rows - 1), column <- [1 .. 9], free column 1 above]

free :: Int -> Int -> [Int] -> Bool
free _ _ [] = True
free column distance (other : above) =
  other /= column && abs (other - column) /= distance && free column (distance + 1) above

main = print (length (boards 9))

-- Two ways to add from the left. Watch foldl put off
-- its sums to the end, while foldl' does each at once.
import Data.List (foldl')

lazy, eager :: [Int] -> Int
lazy  xs = foldl  (+) 0 xs
eager xs = foldl' (+) 0 xs

main = print (lazy [1, 2, 3], eager [1, 2, 3])

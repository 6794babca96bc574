-- The Fibonacci numbers, as a list made from itself.
-- Watch each cell be worked out once, and read twice.
fibs :: [Integer]
fibs = 0 : 1 : zipWith (+) fibs (tail fibs)

main = print (take 6 fibs)

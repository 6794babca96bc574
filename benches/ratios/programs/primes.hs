-- The 2,000th prime, by striking the multiples of each from an endless list.
strike :: [Int] -> [Int]
strike (prime : rest) = prime : strike (filter (\number -> number `mod` prime > 0) rest)

main = print (strike [2 ..] !! 1999)

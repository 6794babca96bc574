-- A sieve over an endless list. Watch each prime add
-- a filter that every later number has to pass.
sieve :: [Int] -> [Int]
sieve (p : ns) = p : sieve (filter (spares p) ns)

spares :: Int -> Int -> Bool
spares p n = n `mod` p /= 0

main = print (take 3 (sieve [2 ..]))

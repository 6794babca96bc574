-- A list may be made from itself, but a number cannot.
-- Watch n ask for its own value while it is being
-- worked out: that is a black hole.
ones :: [Int]
ones = 1 : ones

n :: Int
n = head ones + n

main = print n

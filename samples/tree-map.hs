-- A map over a tree. Watch it go only where leftmost
-- looks, so that the division by zero never happens.
data Tree a = Leaf a | Node (Tree a) (Tree a)
  deriving Show

mapTree :: (a -> b) -> Tree a -> Tree b
mapTree f (Leaf x)   = Leaf (f x)
mapTree f (Node l r) = Node (mapTree f l) (mapTree f r)

leftmost :: Tree a -> a
leftmost (Leaf x)   = x
leftmost (Node l _) = leftmost l

tree :: Tree Int
tree = Node (Node (Leaf 4) (Leaf 0)) (Leaf 6)

main = print (leftmost (mapTree (12 `div`) tree))

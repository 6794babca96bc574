data Tree = Leaf | Node Tree Int Tree deriving Show

insert x Leaf = Node Leaf x Leaf
insert x (Node left y right)
  | x < y     = Node (insert x left) y right
  | otherwise = Node left y (insert x right)

main = print (foldr insert Leaf [2, 1, 3])

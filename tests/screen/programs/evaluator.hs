data Term = Num Int | X | Add Term Term | Mul Term Term

eval _ (Num n)   = n
eval x X         = x
eval x (Add a b) = eval x a + eval x b
eval x (Mul a b) = eval x a * eval x b

main = print (eval 4 (Mul (Add X (Num 1)) (Num 2)))

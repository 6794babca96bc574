two s z = s (s z)
plus m n s z = m s (n s z)
times m n s z = m (n s) z

main = print (times two (plus two two) (+ 1) 0)

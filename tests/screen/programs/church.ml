let two s z = s (s z)
let plus m n s z = m s (n s z)
let times m n s z = m (n s) z
;;
times two (plus two two) succ 0

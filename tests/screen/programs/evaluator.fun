eval x term = sumcase term of (fun n -> n, fun _ -> x,
  fun (a, b) -> eval x a + eval x b, fun (a, b) -> eval x a * eval x b)

eval 4 (@4 (@3 (@2 (), @1 1), @1 2))

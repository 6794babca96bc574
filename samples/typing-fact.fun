-- An exercise from Minho: build the typing tree that gives this term the type int -> int.
-- Try it on paper, then compare with: betastep type --tree --mono --sample typing-fact
letrec fact ≡ λn. if n = 0 then 1 else n * fact (n - 1) in
fact

-- An exercise from Minho: build the typing tree that gives this term the type list int.
-- Try it on paper, then compare with: betastep type --tree --mono --sample typing-append
-- Without --mono, append is polymorphic in the body of the letrec.
letrec append ≡ λx. λy. listcase x of (y, λh. λt. h :: append t y) in
append (1 :: nil) (2 :: 7 :: 8 :: nil)

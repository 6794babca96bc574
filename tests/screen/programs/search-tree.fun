insert x tree = sumcase tree of (fun _ -> @2 (@1 (), x, @1 ()),
  fun (left, y, right) ->
    if x < y then @2 (insert x left, y, right) else @2 (left, y, insert x right))

insert 2 (insert 1 (insert 3 (@1 ())))

-- A binary tree: @1 n is a leaf, and @2 (left, right) is a fork.
-- Watch sumcase choose a branch by the tag, and the pattern take the pair
-- apart in one step. Press n to step over a whole call of total.
total tree = sumcase tree of (
  fun n -> n,
  fun (left, right) -> total left + total right)

total (@2 (@2 (@1 1, @1 2), @1 4))

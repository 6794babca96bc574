"""What random programs are made of: expressions with typed holes, and ready-made definitions.

A row is `TYPE = TEXT`. In a type, `n` is a number, `i` a whole number, and `e` an enumeration.
`Endless a` is an infinite list, and `Small` a literal count. No row multiplies an `Int`, which
would wrap under GHC alone.
"""

from ..types import Type
from .types import parse

Row = tuple[Type, str]


def rows(table: str) -> list[Row]:
    pairs = (line.split(" = ", 1) for line in table.strip().splitlines())
    return [(parse(type), text) for type, texts in pairs for text in texts.split("  ;  ")]


# Each operator's type, level and side.
OPERATORS: list[tuple[str, str, int, str]] = [
    ("+ -", "n -> n -> n", 6, "l"),
    ("*", "Integer -> Integer -> Integer", 7, "l"),
    ("*", "Double -> Double -> Double", 7, "l"),
    ("`max` `min`", "a -> a -> a", 9, "l"),
    ("== /= < <= > >=", "a -> a -> Bool", 4, ""),
    ("`elem` `notElem`", "a -> [a] -> Bool", 4, ""),
    ("&&", "Bool -> Bool -> Bool", 3, "r"),
    ("||", "Bool -> Bool -> Bool", 2, "r"),
    (":", "a -> [a] -> [a]", 5, "r"),
    ("++", "[a] -> [a] -> [a]", 5, "r"),
    ("\\\\", "[a] -> [a] -> [a]", 5, ""),
    ("$ $!", "(a -> b) -> a -> b", 0, "r"),
    ("`seq`", "a -> b -> b", 0, "r"),
]
# The program gives each a fixity at random.
OWN_OPERATORS: list[tuple[str, str, str]] = [
    ("<->", "n -> n -> n", "x <-> y = x - y - y"),
    ("`minus`", "n -> n -> n", "minus x y = x - y"),
    ("+++", "[a] -> [a] -> [a]", "[] +++ ys = ys\n(x : xs) +++ ys = x : (ys +++ xs)"),
]
TOTAL: list[Row] = rows(r"""
n = negate {n}  ;  abs {n}  ;  signum {n}  ;  - {n}  ;  sum {[n]}  ;  fromIntegral {Int}
n = subtract {n} {n}  ;  genericLength {[a]}
i = {i} `div` 2  ;  {i} `mod` 3  ;  quot {i} (-2)  ;  rem {i} 4  ;  gcd {i} {i}
Integer = product (take 3 {[Integer]})  ;  {Integer} ^ 2  ;  toInteger {Int}  ;  2 ^ 70 + {Integer}
Integer = round {Double}  ;  floor {Double}  ;  truncate {Double}  ;  ceiling {Double}
Int = length {[a]}  ;  ord {Char}  ;  fromEnum {Bool}  ;  length [undefined, {a}]
Double = {Double} / 4  ;  sqrt (abs {Double})  ;  fromIntegral {Integer} / 3  ;  {Double} ^ 2
Bool = not {Bool}  ;  even {i}  ;  null {[a]}  ;  all {a -> Bool} {[a]}  ;  any {a -> Bool} {[a]}
Bool = and {[Bool]}  ;  isJust {Maybe a}  ;  isUpper {Char}  ;  isPrefixOf {[a]} {Endless a}
Bool = True || undefined  ;  null ({a} : undefined)  ;  (1, undefined) == (2, {a})
Char = toUpper {Char}  ;  succ {Char}  ;  chr (97 + {Int} `mod` 26)
Ordering = compare {a} {a}  ;  comparing {a -> b} {a} {a}  ;  {Ordering} <> {Ordering}
[Char] = unwords {[[Char]]}  ;  unlines {[[Char]]}
[[Char]] = words {[Char]}  ;  lines {[Char]}
[a] = map {b -> a} {[b]}  ;  filter {a -> Bool} {[a]}  ;  reverse {[a]}  ;  concat {[[a]]}
[a] = take {Small} {Endless a}  ;  take {Small} {Endless a}  ;  take {Small} {Endless a}
[a] = drop {Int} {[a]}  ;  takeWhile {a -> Bool} {[a]}  ;  replicate {Small} {a}  ;  sort {[a]}
[a] = nub {[a]}  ;  zipWith {b -> c -> a} {[b]} {Endless c}  ;  scanl {a -> b -> a} {a} {[b]}
[a] = concatMap {b -> [a]} {[b]}  ;  mapMaybe {b -> Maybe a} {[b]}  ;  take 1 ({a} : undefined)
[a] = sortBy (comparing {a -> b}) {[a]}
[e] = take 5 [{e} .. {e}]  ;  take 4 [{e}, {e} .. {e}]  ;  take 3 [{e} ..]  ;  take 3 [{e}, {e} ..]
[n] = [1 .. fromIntegral {Small}]  ;  [9, 7 .. 2]
[(a, b)] = zip {[a]} {[b]}  ;  zip {Endless a} {[b]}
([a], [a]) = span {a -> Bool} {[a]}  ;  splitAt {Int} {[a]}  ;  partition {a -> Bool} {[a]}
(i, i) = divMod {i} 3  ;  quotRem {i} (-2)
Maybe a = lookup {b} {[(b, a)]}  ;  find {a -> Bool} {[a]}  ;  listToMaybe {Endless a}
a = fst {(a, b)}  ;  snd {(b, a)}  ;  maybe {a} {b -> a} {Maybe b}  ;  fromMaybe {a} {Maybe a}
a = foldr {b -> a -> a} {a} (take 3 {[b]})  ;  foldl {a -> b -> a} {a} (take 3 {[b]})
a = foldl' {a -> b -> a} {a} (take 3 {[b]})  ;  either {b -> a} {c -> a} {Either b c}
a = {Endless a} !! {Small}  ;  maximum ({a} : {[a]})  ;  uncurry {b -> c -> a} {(b, c)}
a = const {a} undefined  ;  fst ({a}, error "unused")  ;  (\ ~(_, _) -> {a}) undefined
a = ({b -> a} . {c -> b}) {c}  ;  flip {b -> c -> a} {c} {b}
""")
ENDLESS: list[Row] = rows(r"""
a = repeat {a}  ;  cycle ({a} : {[a]})  ;  (let knot = {a} : {a} : knot in knot)
a = map {Integer -> a} [0 ..]  ;  {[a]} ++ repeat {a}
n = iterate (+ {n}) {n}  ;  [{n} ..]  ;  [{n}, {n} ..]  ;  scanl (+) 0 (repeat {n})
n = (let knot = 1 : {n} : zipWith (+) knot (tail knot) in knot)
i = filter odd [1 ..]  ;  [k + 1 | k <- [0 ..], even k]
""")
# Our `show` forces all of its argument, so it is kept apart from what may fail.
SHOWING: list[Row] = rows("[Char] = show {a}  ;  show {a}  ;  show {n}  ;  shows {a} {[Char]}")
FAILING: list[Row] = rows("""
a = head {[a]}  ;  {[a]} !! {Small}  ;  fromJust {Maybe a}  ;  if {Bool} then error "no" else {a}
i = div {i} {i}
[a] = tail {[a]}
""")
# Overloaded definitions, most of them used at two types in one expression.
GIVEN: list[tuple[str, list[Row]]] = [
    (
        "double x = x + x",
        rows("n = double {n}\nDouble = double {Double} + fromIntegral (double {Int})"),
    ),
    (
        "mean :: (Real a, Fractional b) => [a] -> b\n"
        "mean xs = realToFrac (sum xs) / fromIntegral (1 + length xs)",
        rows("Double = mean {[Integer]} - mean {[Double]}"),
    ),
    (
        "count :: (Eq a, Num b) => a -> [a] -> b\ncount x ys = sum [1 | y <- ys, y == x]",
        rows("n = count {a} {[a]}  ;  count {Char} {[Char]} + fromInteger (count {a} {[a]})"),
    ),
    (
        "clip low high x\n  | x < low = low\n  | x > high = high\n  | otherwise = x",
        rows("a = clip {a} {a} {a}\n(a, b) = (clip {a} {a} {a}, clip {b} {b} {b})"),
    ),
    (
        "three :: Num a => a\nthree = 1 + 2",
        rows("n = three\nDouble = three / fromIntegral (three `div` 2)"),
    ),
    (
        "upward x = take 3 [x ..]",
        rows("[e] = upward {e}\n[n] = map fst (zip (upward {n}) (upward {Char}))"),
    ),
    (
        "twice f = f . f\nboth x y = (same x, same y) where same z = twice id z",
        rows("a = twice {a -> a} {a}\n(a, b) = both {a} {b}"),
    ),
]

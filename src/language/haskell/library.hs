-- The library that every Haskell program can use. A
-- foreign import is a primitive, and takes one step.
--
-- A class lists only the methods whose code depends on
-- the type. An instance for Integer also serves Int,
-- and one for a variable serves the types with none.
--
-- A name with a prime is a helper that no file can
-- use, unless Data.List has that name.

module Prelude where

data Maybe a = Nothing | Just a
  deriving (Eq, Ord, Show)

data Either a b = Left a | Right b
  deriving (Eq, Ord, Show)

data Ordering = LT | EQ | GT
  deriving (Eq, Ord, Show, Enum, Bounded)

data IO a

type String = [Char]

type ShowS = String -> String

infixr 9 .
infixl 9 !!
infixr 8 ^, ^^, **
infixl 7 *, /, `quot`, `rem`, `div`, `mod`
infixl 6 +, -
infixr 6 <>
infixr 5 ++
infix 4 ==, /=, <, <=, >, >=, `elem`, `notElem`
infixr 3 &&
infixr 2 ||
infixl 1 >>
infixr 0 $, $!, `seq`

-- Functions

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

(.) :: (b -> c) -> (a -> b) -> a -> c
(f . g) x = f (g x)

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

foreign import "apply" ($) :: (a -> b) -> a -> b
foreign import "seq" seq :: a -> b -> b

($!) :: (a -> b) -> a -> b
f $! x = x `seq` f x

until :: (a -> Bool) -> (a -> a) -> a -> a
until p f x
  | p x       = x
  | otherwise = until p f (f x)

asTypeOf :: a -> a -> a
asTypeOf x _ = x

-- Errors

foreign import "error" error :: String -> a
foreign import "error" errorWithoutStackTrace
  :: String -> a

undefined :: a
undefined = error "Prelude.undefined"

-- Truth values

foreign import "and" (&&) :: Bool -> Bool -> Bool
foreign import "or" (||) :: Bool -> Bool -> Bool

not :: Bool -> Bool
not True  = False
not False = True

otherwise :: Bool
otherwise = True

-- Pairs, Maybe and Either

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f p = f (fst p) (snd p)

maybe :: b -> (a -> b) -> Maybe a -> b
maybe z _ Nothing  = z
maybe _ f (Just x) = f x

either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x)  = f x
either _ g (Right y) = g y

-- Comparisons

foreign import "equal" (==) :: Eq a => a -> a -> Bool
foreign import "not_equal" (/=)
  :: Eq a => a -> a -> Bool
foreign import "less" (<) :: Ord a => a -> a -> Bool
foreign import "less_or_equal" (<=)
  :: Ord a => a -> a -> Bool
foreign import "greater" (>) :: Ord a => a -> a -> Bool
foreign import "greater_or_equal" (>=)
  :: Ord a => a -> a -> Bool
foreign import "compare" compare
  :: Ord a => a -> a -> Ordering

max :: Ord a => a -> a -> a
max x y = if x <= y then y else x

min :: Ord a => a -> a -> a
min x y = if x <= y then x else y

-- Numbers

class Num a where
  (+) :: a -> a -> a
  (-) :: a -> a -> a
  (*) :: a -> a -> a
  (^) :: Integral b => a -> b -> a
  negate :: a -> a
  abs :: a -> a
  signum :: a -> a
  fromInteger :: Integer -> a
  fromIntegral :: Integral b => b -> a

instance Num Integer where
  foreign import "add" (+)
    :: Integer -> Integer -> Integer
  foreign import "subtract" (-)
    :: Integer -> Integer -> Integer
  foreign import "multiply" (*)
    :: Integer -> Integer -> Integer
  foreign import "integer_power" (^)
    :: Integral b => Integer -> b -> Integer
  foreign import "negate" negate :: Integer -> Integer
  foreign import "abs" abs :: Integer -> Integer
  foreign import "signum" signum :: Integer -> Integer
  foreign import "integer_identity" fromInteger
    :: Integer -> Integer
  foreign import "integer_identity" fromIntegral
    :: Integral b => b -> Integer

instance Num Double where
  foreign import "add_float" (+)
    :: Double -> Double -> Double
  foreign import "subtract_float" (-)
    :: Double -> Double -> Double
  foreign import "multiply_float" (*)
    :: Double -> Double -> Double
  foreign import "negate_float" negate
    :: Double -> Double
  foreign import "abs_float" abs :: Double -> Double
  foreign import "float_of_integer" fromInteger
    :: Integer -> Double
  foreign import "float_of_integer" fromIntegral
    :: Integral b => b -> Double

  -- The order of the products decides the rounding.
  (^) :: Integral b => Double -> b -> Double
  _ ^ 0 = 1.0
  x ^ 1 = x
  x ^ n
    | n < 0     = error "Negative exponent"
    | even n    = (x * x) ^ (n `div` 2)
    | otherwise = times x (x * x) (n `div` 2)
    where
      times z y 1 = y * z
      times z y k
        | even k    = times z (y * y) (k `div` 2)
        | otherwise = times (y * z) (y * y) (k `div` 2)

  signum :: Double -> Double
  signum x
    | x > 0.0   = 1.0
    | x < 0.0   = -1.0
    | otherwise = x

class Real a where
  realToFrac :: Fractional b => a -> b

instance Real Integer where
  foreign import "float_of_integer" realToFrac
    :: Integer -> Double

instance Real Double where
  -- GHC goes by way of a ratio, which has no -0.0.
  realToFrac :: Double -> Double
  realToFrac 0.0 = 0.0
  realToFrac x   = x

subtract :: Num a => a -> a -> a
subtract x y = y - x

-- Whole numbers

foreign import "quotient" quot :: Integral a => a -> a -> a
foreign import "remainder" rem :: Integral a => a -> a -> a
foreign import "div" div :: Integral a => a -> a -> a
foreign import "mod" mod :: Integral a => a -> a -> a
foreign import "integer_identity" toInteger
  :: Integral a => a -> Integer

quotRem :: Integral a => a -> a -> (a, a)
quotRem !_ 0 = error "divide by zero"
quotRem x  y = (x `quot` y, x `rem` y)

divMod :: Integral a => a -> a -> (a, a)
divMod !_ 0 = error "divide by zero"
divMod x  y = (x `div` y, x `mod` y)

even :: Integral a => a -> Bool
even n = n `rem` 2 == 0

odd :: Integral a => a -> Bool
odd n = n `rem` 2 /= 0

gcd :: Integral a => a -> a -> a
gcd x 0 = abs x
gcd x y = gcd y (x `rem` y)

lcm :: Integral a => a -> a -> a
lcm _ 0 = 0
lcm 0 _ = 0
lcm x y = abs (x * y) `quot` gcd x y

-- Fractions

foreign import "divide_float" (/)
  :: Fractional a => a -> a -> a

recip :: Fractional a => a -> a
recip x = 1.0 / x

(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n
  | n >= 0    = x ^ n
  | otherwise = 1.0 / x ^ negate n

pi :: Floating a => a
pi = 3.141592653589793

foreign import "power" (**) :: Floating a => a -> a -> a
foreign import "sqrt" sqrt :: Floating a => a -> a
foreign import "exp" exp :: Floating a => a -> a
foreign import "log" log :: Floating a => a -> a
foreign import "sin" sin :: Floating a => a -> a
foreign import "cos" cos :: Floating a => a -> a
foreign import "tan" tan :: Floating a => a -> a
foreign import "asin" asin :: Floating a => a -> a
foreign import "acos" acos :: Floating a => a -> a
foreign import "atan" atan :: Floating a => a -> a
foreign import "sinh" sinh :: Floating a => a -> a
foreign import "cosh" cosh :: Floating a => a -> a
foreign import "tanh" tanh :: Floating a => a -> a
foreign import "asinh" asinh :: Floating a => a -> a
foreign import "acosh" acosh :: Floating a => a -> a
foreign import "atanh" atanh :: Floating a => a -> a

logBase :: Floating a => a -> a -> a
logBase b x = log x / log b

foreign import "truncate" truncate
  :: (RealFrac a, Integral b) => a -> b
foreign import "round" round
  :: (RealFrac a, Integral b) => a -> b
foreign import "ceiling" ceiling
  :: (RealFrac a, Integral b) => a -> b
foreign import "floor" floor
  :: (RealFrac a, Integral b) => a -> b

properFraction
  :: (RealFrac a, Integral b) => a -> (b, a)
properFraction 0.0 = (0, 0.0)
properFraction x   = (n, x - fromIntegral n)
  where n = truncate x

foreign import "angle" atan2
  :: RealFloat a => a -> a -> a
foreign import "is_nan" isNaN
  :: RealFloat a => a -> Bool
foreign import "is_infinite" isInfinite
  :: RealFloat a => a -> Bool

isNegativeZero :: RealFloat a => a -> Bool
isNegativeZero x = x == 0.0 && 1.0 / x < 0.0

-- Enumerations

class Enum a where
  succ :: a -> a
  pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromTo :: a -> a -> [a]
  enumFromThen :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]

instance Enum Integer where
  succ :: Integer -> Integer
  succ n = n + 1

  pred :: Integer -> Integer
  pred n = n - 1

  foreign import "integer_identity" toEnum
    :: Int -> Integer
  foreign import "integer_identity" fromEnum
    :: Integer -> Int
  foreign import "enum_from" enumFrom
    :: Integer -> [Integer]
  foreign import "enum_from_to" enumFromTo
    :: Integer -> Integer -> [Integer]
  foreign import "enum_from_then" enumFromThen
    :: Integer -> Integer -> [Integer]
  foreign import "enum_from_then_to" enumFromThenTo
    :: Integer -> Integer -> Integer -> [Integer]

instance Enum Char where
  succ :: Char -> Char
  succ '\1114111' =
    error "Prelude.Enum.Char.succ: bad argument"
  succ c = chr (ord c + 1)

  pred :: Char -> Char
  pred '\0' =
    error "Prelude.Enum.Char.pred: bad argument"
  pred c = chr (ord c - 1)

  foreign import "chr" toEnum :: Int -> Char
  foreign import "ord" fromEnum :: Char -> Int
  foreign import "enum_from" enumFrom :: Char -> [Char]
  foreign import "enum_from_to" enumFromTo
    :: Char -> Char -> [Char]
  foreign import "enum_from_then" enumFromThen
    :: Char -> Char -> [Char]
  foreign import "enum_from_then_to" enumFromThenTo
    :: Char -> Char -> Char -> [Char]

-- Each element is worked out from the first, so that
-- rounding errors do not add up. A range may pass its
-- limit by half a step.
instance Enum Double where
  succ :: Double -> Double
  succ x = x + 1.0

  pred :: Double -> Double
  pred x = x - 1.0

  foreign import "float_of_integer" toEnum
    :: Int -> Double
  foreign import "truncate" fromEnum :: Double -> Int

  enumFrom :: Double -> [Double]
  enumFrom x = from 0.0
    where
      from k = let !y = x + k in y : from (k + 1.0)

  enumFromTo :: Double -> Double -> [Double]
  enumFromTo x z = takeWhile (<= z + 0.5) (enumFrom x)

  enumFromThen :: Double -> Double -> [Double]
  enumFromThen x y = from 0.0
    where
      step = y - x
      from k =
        let !z = x + k * step in z : from (k + 1.0)

  enumFromThenTo
    :: Double -> Double -> Double -> [Double]
  enumFromThenTo x y z
    | y >= x    = takeWhile (<= end) (enumFromThen x y)
    | otherwise = takeWhile (>= end) (enumFromThen x y)
    where end = z + (y - x) / 2.0

foreign import "least" least' :: Enum a => a
foreign import "greatest" greatest' :: Enum a => a

instance Enum a where
  foreign import "to_enum" toEnum :: Enum a => Int -> a
  foreign import "from_enum" fromEnum
    :: Enum a => a -> Int

  succ :: Enum a => a -> a
  succ x
    | fromEnum x == fromEnum (greatest' `asTypeOf` x) =
        error "Prelude.Enum.succ: bad argument"
    | otherwise = toEnum (fromEnum x + 1)

  pred :: Enum a => a -> a
  pred x
    | fromEnum x == 0 =
        error "Prelude.Enum.pred: bad argument"
    | otherwise = toEnum (fromEnum x - 1)

  enumFrom :: Enum a => a -> [a]
  enumFrom x = enumFromTo x greatest'

  enumFromTo :: Enum a => a -> a -> [a]
  enumFromTo x z = map toEnum [fromEnum x .. fromEnum z]

  enumFromThen :: Enum a => a -> a -> [a]
  enumFromThen x y
    | fromEnum x <= fromEnum y =
        enumFromThenTo x y greatest'
    | otherwise = enumFromThenTo x y least'

  enumFromThenTo :: Enum a => a -> a -> a -> [a]
  enumFromThenTo x y z =
    map toEnum [fromEnum x, fromEnum y .. fromEnum z]

class Bounded a where
  minBound :: a
  maxBound :: a

instance Bounded Int where
  minBound :: Int
  minBound = -9223372036854775808

  maxBound :: Int
  maxBound = 9223372036854775807

instance Bounded Char where
  minBound :: Char
  minBound = '\0'

  maxBound :: Char
  maxBound = '\1114111'

instance Bounded a where
  foreign import "least" minBound :: Bounded a => a
  foreign import "greatest" maxBound :: Bounded a => a

-- Joining

class Semigroup a where
  (<>) :: a -> a -> a

instance Semigroup [a] where
  (<>) :: [a] -> [a] -> [a]
  xs <> ys = xs ++ ys

instance Semigroup Ordering where
  (<>) :: Ordering -> Ordering -> Ordering
  EQ <> y = y
  x  <> _ = x

instance Semigroup (Maybe a) where
  (<>) :: Semigroup a => Maybe a -> Maybe a -> Maybe a
  Nothing <> y       = y
  x       <> Nothing = x
  Just x  <> Just y  = Just (x <> y)

instance Semigroup (a -> b) where
  (<>) :: Semigroup b => (a -> b) -> (a -> b) -> a -> b
  (f <> g) x = f x <> g x

class Monoid a where
  mempty :: a

instance Monoid [a] where
  mempty :: [a]
  mempty = []

instance Monoid Ordering where
  mempty :: Ordering
  mempty = EQ

instance Monoid (Maybe a) where
  mempty :: Maybe a
  mempty = Nothing

instance Monoid (a -> b) where
  mempty :: Monoid b => a -> b
  mempty _ = mempty

mappend :: Monoid a => a -> a -> a
mappend x y = x <> y

mconcat :: Monoid a => [a] -> a
mconcat []       = mempty
mconcat (x : xs) = x <> mconcat xs

foldMap :: Monoid m => (a -> m) -> [a] -> m
foldMap _ []       = mempty
foldMap f (x : xs) = f x <> foldMap f xs

-- Lists

head :: [a] -> a
head (x : _) = x
head []      = error "Prelude.head: empty list"

tail :: [a] -> [a]
tail (_ : xs) = xs
tail []       = error "Prelude.tail: empty list"

last :: [a] -> a
last [x]      = x
last (_ : xs) = last xs
last []       = error "Prelude.last: empty list"

init :: [a] -> [a]
init [_]      = []
init (x : xs) = x : init xs
init []       = error "Prelude.init: empty list"

null :: [a] -> Bool
null []      = True
null (_ : _) = False

length :: [a] -> Int
length xs = length' 0 xs

length' :: Int -> [a] -> Int
length' !n []       = n
length' !n (_ : xs) = length' (n + 1) xs

(!!) :: [a] -> Int -> a
xs !! i
  | i < 0     = error "Prelude.!!: negative index"
  | otherwise = index' xs i

index' :: [a] -> Int -> a
index' (x : _)  0 = x
index' (_ : xs) i = index' xs (i - 1)
index' []       _ = error "Prelude.!!: index too large"

(++) :: [a] -> [a] -> [a]
[]       ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

map :: (a -> b) -> [a] -> [b]
map _ []       = []
map f (x : xs) = f x : map f xs

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter p (x : xs)
  | p x       = x : filter p xs
  | otherwise = filter p xs

reverse :: [a] -> [a]
reverse xs = reverse' [] xs

reverse' :: [a] -> [a] -> [a]
reverse' ys []       = ys
reverse' ys (x : xs) = reverse' (x : ys) xs

concat :: [[a]] -> [a]
concat []         = []
concat (xs : xss) = xs ++ concat xss

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap _ []       = []
concatMap f (x : xs) = f x ++ concatMap f xs

-- Folds

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr _ z []       = z
foldr f z (x : xs) = f x (foldr f z xs)

foldl :: (b -> a -> b) -> b -> [a] -> b
foldl _ z []       = z
foldl f z (x : xs) = foldl f (f z x) xs

foldr1 :: (a -> a -> a) -> [a] -> a
foldr1 _ [x]      = x
foldr1 f (x : xs) = f x (foldr1 f xs)
foldr1 _ []       = error "Prelude.foldr1: empty list"

foldl1 :: (a -> a -> a) -> [a] -> a
foldl1 f (x : xs) = foldl f x xs
foldl1 _ []       = error "Prelude.foldl1: empty list"

and :: [Bool] -> Bool
and []       = True
and (x : xs) = x && and xs

or :: [Bool] -> Bool
or []       = False
or (x : xs) = x || or xs

any :: (a -> Bool) -> [a] -> Bool
any _ []       = False
any p (x : xs) = p x || any p xs

all :: (a -> Bool) -> [a] -> Bool
all _ []       = True
all p (x : xs) = p x && all p xs

sum :: Num a => [a] -> a
sum xs = foldl' (+) 0 xs

product :: Num a => [a] -> a
product xs = foldl' (*) 1 xs

maximum :: Ord a => [a] -> a
maximum (x : xs) = foldl' max x xs
maximum []       = error "Prelude.maximum: empty list"

minimum :: Ord a => [a] -> a
minimum (x : xs) = foldl' min x xs
minimum []       = error "Prelude.minimum: empty list"

-- Scans

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f z list = z : case list of
  []     -> []
  x : xs -> scanl f (f z x) xs

scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ []       = []
scanl1 f (x : xs) = scanl f x xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ z []       = [z]
scanr f z (x : xs) = f x (head ys) : ys
  where ys = scanr f z xs

scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ []       = []
scanr1 _ [x]      = [x]
scanr1 f (x : xs) = f x (head ys) : ys
  where ys = scanr1 f xs

-- Endless lists

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

repeat :: a -> [a]
repeat x = x : repeat x

replicate :: Int -> a -> [a]
replicate n x
  | n <= 0    = []
  | otherwise = x : replicate (n - 1) x

cycle :: [a] -> [a]
cycle [] = error "Prelude.cycle: empty list"
cycle xs = xs ++ cycle xs

-- Parts of lists

take :: Int -> [a] -> [a]
take n xs = if n > 0 then take' n xs else []

take' :: Int -> [a] -> [a]
take' 0 _        = []
take' _ []       = []
take' n (x : xs) = x : take' (n - 1) xs

drop :: Int -> [a] -> [a]
drop n xs = if n > 0 then drop' n xs else xs

drop' :: Int -> [a] -> [a]
drop' 0 xs       = xs
drop' _ []       = []
drop' n (_ : xs) = drop' (n - 1) xs

splitAt :: Int -> [a] -> ([a], [a])
splitAt n xs = if n > 0 then splitAt' n xs else ([], xs)

splitAt' :: Int -> [a] -> ([a], [a])
splitAt' _ []  = ([], [])
splitAt' n xs = (take' n xs, drop' n xs)

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile p (x : xs)
  | p x       = x : takeWhile p xs
  | otherwise = []

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile _ [] = []
dropWhile p (x : xs)
  | p x       = dropWhile p xs
  | otherwise = x : xs

span :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span p (x : xs)
  | p x       = let (ys, zs) = span p xs in (x : ys, zs)
  | otherwise = ([], x : xs)

break :: (a -> Bool) -> [a] -> ([a], [a])
break _ [] = ([], [])
break p (x : xs)
  | p x       = ([], x : xs)
  | otherwise =
      let (ys, zs) = break p xs in (x : ys, zs)

-- Searching

elem :: Eq a => a -> [a] -> Bool
elem _ []       = False
elem x (y : ys) = x == y || elem x ys

notElem :: Eq a => a -> [a] -> Bool
notElem _ []       = True
notElem x (y : ys) = x /= y && notElem x ys

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup key ((k, v) : rest)
  | key == k  = Just v
  | otherwise = lookup key rest

-- Zips

zip :: [a] -> [b] -> [(a, b)]
zip (x : xs) (y : ys) = (x, y) : zip xs ys
zip _        _        = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 (x : xs) (y : ys) (z : zs) =
  (x, y, z) : zip3 xs ys zs
zip3 _ _ _ = []

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _        _        = []

zipWith3
  :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) =
  f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip []              = ([], [])
unzip ((x, y) : rest) = (x : xs, y : ys)
  where (xs, ys) = unzip rest

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 []                 = ([], [], [])
unzip3 ((x, y, z) : rest) = (x : xs, y : ys, z : zs)
  where (xs, ys, zs) = unzip3 rest

-- Text

lines :: String -> [String]
lines "" = []
lines s  = line : lines (drop 1 rest)
  where (line, rest) = break (== '\n') s

unlines :: [String] -> String
unlines []       = ""
unlines (l : ls) = l ++ '\n' : unlines ls

words :: String -> [String]
words s = case dropWhile isSpace s of
  "" -> []
  t  -> let (w, rest) = break isSpace t
        in  w : words rest

unwords :: [String] -> String
unwords [] = ""
unwords (w : ws) = w ++ unwords' ws

unwords' :: [String] -> String
unwords' []       = ""
unwords' (w : ws) = ' ' : w ++ unwords' ws

foreign import "show" show :: Show a => a -> String

shows :: Show a => a -> ShowS
shows x rest = show x ++ rest

showChar :: Char -> ShowS
showChar c rest = c : rest

showString :: String -> ShowS
showString s rest = s ++ rest

showParen :: Bool -> ShowS -> ShowS
showParen True  f = showChar '(' . f . showChar ')'
showParen False f = f

-- Actions

foreign import "then" (>>) :: IO a -> IO b -> IO b
foreign import "return" return :: a -> IO a
foreign import "put_string" putStr :: String -> IO ()
foreign import "put_line" putStrLn :: String -> IO ()

putChar :: Char -> IO ()
putChar c = putStr [c]

print :: Show a => a -> IO ()
print x = putStrLn (show x)

mapM_ :: (a -> IO b) -> [a] -> IO ()
mapM_ _ []       = return ()
mapM_ f (x : xs) = f x >> mapM_ f xs

sequence_ :: [IO a] -> IO ()
sequence_ []       = return ()
sequence_ (x : xs) = x >> sequence_ xs

module Data.List where

infix 5 \\

singleton :: a -> [a]
singleton x = [x]

uncons :: [a] -> Maybe (a, [a])
uncons []       = Nothing
uncons (x : xs) = Just (x, xs)

-- Rearranging

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse s (first : rest) = first : after rest
  where
    after []       = []
    after (x : xs) = s : x : after xs

intercalate :: [a] -> [[a]] -> [a]
intercalate s xss = concat (intersperse s xss)

transpose :: [[a]] -> [[a]]
transpose []          = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) =
  (x : [y | y : _ <- rows])
    : transpose (xs : [ys | _ : ys <- rows])

subsequences :: [a] -> [[a]]
subsequences list = [] : nonEmpty list
  where
    nonEmpty []       = []
    nonEmpty (x : xs) =
      [x] : concat [[ys, x : ys] | ys <- nonEmpty xs]

-- Each element in turn moves in among those before it,
-- and those after it stay where they are.
permutations :: [a] -> [[a]]
permutations list = list : moves [] list
  where
    moves _    []       = []
    moves seen (x : xs) =
      [ys ++ xs | p <- permutations seen
                , ys <- among x p]
        ++ moves (x : seen) xs
    among _ []       = []
    among x (y : ys) =
      (x : y : ys) : map (y :) (among x ys)

-- Folds and unfolds

foldl' :: (b -> a -> b) -> b -> [a] -> b
foldl' _ !z []       = z
foldl' f !z (x : xs) = foldl' f (f z x) xs

foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' f (x : xs) = foldl' f x xs
foldl1' _ []       = error "Prelude.foldl1': empty list"

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !z list = z : case list of
  []     -> []
  x : xs -> scanl' f (f z x) xs

iterate' :: (a -> a) -> a -> [a]
iterate' f x = let !y = f x in x : iterate' f y

mapAccumL :: (s -> a -> (s, b)) -> s -> [a] -> (s, [b])
mapAccumL _ s []       = (s, [])
mapAccumL f s (x : xs) = (u, y : ys)
  where
    (t, y)  = f s x
    (u, ys) = mapAccumL f t xs

mapAccumR :: (s -> a -> (s, b)) -> s -> [a] -> (s, [b])
mapAccumR _ s []       = (s, [])
mapAccumR f s (x : xs) = (u, y : ys)
  where
    (t, ys) = mapAccumR f s xs
    (u, y)  = f t x

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr f seed = case f seed of
  Nothing        -> []
  Just (x, next) -> x : unfoldr f next

maximumBy :: (a -> a -> Ordering) -> [a] -> a
maximumBy _ [] = error "maximumBy: empty structure"
maximumBy cmp (first : rest) = largest first rest
  where
    largest !m [] = m
    largest !m (x : xs) = case cmp m x of
      GT -> largest m xs
      _  -> largest x xs

minimumBy :: (a -> a -> Ordering) -> [a] -> a
minimumBy _ [] = error "minimumBy: empty structure"
minimumBy cmp (first : rest) = smallest first rest
  where
    smallest !m [] = m
    smallest !m (x : xs) = case cmp m x of
      GT -> smallest x xs
      _  -> smallest m xs

-- Parts of lists

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd _ [] = []
dropWhileEnd p (x : xs)
  | p x && null ys = []
  | otherwise      = x : ys
  where ys = dropWhileEnd p xs

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] ys = Just ys
stripPrefix (x : xs) (y : ys)
  | x == y    = stripPrefix xs ys
  | otherwise = Nothing
stripPrefix _ [] = Nothing

group :: Eq a => [a] -> [[a]]
group xs = groupBy (==) xs

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _  []       = []
groupBy eq (x : xs) = (x : ys) : groupBy eq zs
  where (ys, zs) = span (eq x) xs

inits :: [a] -> [[a]]
inits list = [] : case list of
  []     -> []
  x : xs -> map (x :) (inits xs)

tails :: [a] -> [[a]]
tails list = list : case list of
  []     -> []
  _ : xs -> tails xs

isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf []       _        = True
isPrefixOf _        []       = False
isPrefixOf (x : xs) (y : ys) =
  x == y && isPrefixOf xs ys

isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf suffix list = check suffix list
  where
    check []       ys       = suffix == skip ys list
    check _        []       = False
    check (_ : xs) (_ : ys) = check xs ys
    skip (_ : xs) (_ : ys) = skip xs ys
    skip _        ys       = ys

isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf xs ys = any (isPrefixOf xs) (tails ys)

isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isSubsequenceOf [] _  = True
isSubsequenceOf _  [] = False
isSubsequenceOf (x : xs) (y : ys)
  | x == y    = isSubsequenceOf xs ys
  | otherwise = isSubsequenceOf (x : xs) ys

-- Searching

find :: (a -> Bool) -> [a] -> Maybe a
find _ [] = Nothing
find p (x : xs)
  | p x       = Just x
  | otherwise = find p xs

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition p (x : xs)
  | p x       = (x : ys, zs)
  | otherwise = (ys, x : zs)
  where (ys, zs) = partition p xs

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x xs = findIndex (x ==) xs

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x xs = findIndices (x ==) xs

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex p xs = listToMaybe (findIndices p xs)

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices p xs = [i | (i, x) <- zip [0 ..] xs, p x]

-- Lists as sets

nub :: Eq a => [a] -> [a]
nub xs = nubBy (==) xs

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy eq list = keep [] list
  where
    keep _ [] = []
    keep seen (x : xs)
      | any (`eq` x) seen = keep seen xs
      | otherwise         = x : keep (x : seen) xs

delete :: Eq a => a -> [a] -> [a]
delete _ [] = []
delete x (y : ys)
  | x == y    = ys
  | otherwise = y : delete x ys

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy eq x (y : ys)
  | eq x y    = ys
  | otherwise = y : deleteBy eq x ys

(\\) :: Eq a => [a] -> [a] -> [a]
xs \\ []       = xs
xs \\ (y : ys) = delete y xs \\ ys

deleteFirstsBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy _  xs []       = xs
deleteFirstsBy eq xs (y : ys) =
  deleteFirstsBy eq (deleteBy eq y xs) ys

union :: Eq a => [a] -> [a] -> [a]
union xs ys = xs ++ (nub ys \\ xs)

unionBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy eq xs ys =
  xs ++ deleteFirstsBy eq (nubBy eq ys) xs

intersect :: Eq a => [a] -> [a] -> [a]
intersect [] _  = []
intersect _  [] = []
intersect xs ys = filter (`elem` ys) xs

intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
intersectBy _  [] _  = []
intersectBy _  _  [] = []
intersectBy eq xs ys = [x | x <- xs, any (eq x) ys]

-- Sorting

insert :: Ord a => a -> [a] -> [a]
insert x ys = insertBy compare x ys

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy _ x [] = [x]
insertBy cmp x (y : ys) = case cmp x y of
  GT -> y : insertBy cmp x ys
  _  -> x : y : ys

sort :: Ord a => [a] -> [a]
sort xs = sortBy compare xs

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn f xs = map snd (sortBy (comparing fst) keyed)
  where keyed = [let !k = f x in (k, x) | x <- xs]

-- A stable merge sort. It cuts the list into runs that
-- rise or fall, and merges them two by two.
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy cmp list = mergeAll (runs list)
  where
    runs (x : y : ys) = case cmp x y of
      GT -> falling y [x] ys
      _  -> rising y [x] ys
    runs xs = [xs]

    falling x run [] = [x : run]
    falling x run (y : ys) = case cmp x y of
      GT -> falling y (x : run) ys
      _  -> (x : run) : runs (y : ys)

    rising x run [] = [reverse (x : run)]
    rising x run (y : ys) = case cmp x y of
      GT -> reverse (x : run) : runs (y : ys)
      _  -> rising y (x : run) ys

    mergeAll [xs] = xs
    mergeAll xss  = mergeAll (inPairs xss)

    inPairs (xs : ys : rest) =
      merge xs ys : inPairs rest
    inPairs rest = rest

    merge [] ys = ys
    merge xs [] = xs
    merge (x : xs) (y : ys) = case cmp x y of
      GT -> y : merge (x : xs) ys
      _  -> x : merge xs (y : ys)

-- Counting with any kind of number

genericLength :: Num n => [a] -> n
genericLength []       = 0
genericLength (_ : xs) = 1 + genericLength xs

genericTake :: Integral n => n -> [a] -> [a]
genericTake n xs = take (fromIntegral n) xs

genericDrop :: Integral n => n -> [a] -> [a]
genericDrop n xs = drop (fromIntegral n) xs

genericSplitAt :: Integral n => n -> [a] -> ([a], [a])
genericSplitAt n xs = splitAt (fromIntegral n) xs

genericReplicate :: Integral n => n -> a -> [a]
genericReplicate n x = replicate (fromIntegral n) x

genericIndex :: Integral n => [a] -> n -> a
genericIndex (x : _) 0 = x
genericIndex (_ : xs) n
  | n > 0     = genericIndex xs (n - 1)
  | otherwise =
      error "List.genericIndex: negative argument."
genericIndex [] _ =
  error "List.genericIndex: index too large."

-- Wider zips

zip4
  :: [a] -> [b] -> [c] -> [d]
  -> [(a, b, c, d)]
zip4 (w : ws) (x : xs) (y : ys) (z : zs) =
  (w, x, y, z) : zip4 ws xs ys zs
zip4 _ _ _ _ = []

zipWith4
  :: (a -> b -> c -> d -> r)
  -> [a] -> [b] -> [c] -> [d]
  -> [r]
zipWith4 f (w : ws) (x : xs) (y : ys) (z : zs) =
  f w x y z : zipWith4 f ws xs ys zs
zipWith4 _ _ _ _ _ = []

unzip4
  :: [(a, b, c, d)]
  -> ([a], [b], [c], [d])
unzip4 [] = ([], [], [], [])
unzip4 ((w, x, y, z) : rest) =
  (w : ws, x : xs, y : ys, z : zs)
  where (ws, xs, ys, zs) = unzip4 rest

zip5
  :: [a] -> [b] -> [c] -> [d] -> [e]
  -> [(a, b, c, d, e)]
zip5 (v : vs) (w : ws) (x : xs) (y : ys)
    (z : zs) =
  (v, w, x, y, z) : zip5 vs ws xs ys zs
zip5 _ _ _ _ _ = []

zipWith5
  :: (a -> b -> c -> d -> e -> r)
  -> [a] -> [b] -> [c] -> [d] -> [e]
  -> [r]
zipWith5 f (v : vs) (w : ws) (x : xs) (y : ys)
    (z : zs) =
  f v w x y z : zipWith5 f vs ws xs ys zs
zipWith5 _ _ _ _ _ _ = []

unzip5
  :: [(a, b, c, d, e)]
  -> ([a], [b], [c], [d], [e])
unzip5 [] = ([], [], [], [], [])
unzip5 ((v, w, x, y, z) : rest) =
  (v : vs, w : ws, x : xs, y : ys,
   z : zs)
  where (vs, ws, xs, ys, zs) = unzip5 rest

zip6
  :: [a] -> [b] -> [c] -> [d] -> [e] -> [f]
  -> [(a, b, c, d, e, f)]
zip6 (u : us) (v : vs) (w : ws) (x : xs)
    (y : ys) (z : zs) =
  (u, v, w, x, y, z) : zip6 us vs ws xs ys zs
zip6 _ _ _ _ _ _ = []

zipWith6
  :: (a -> b -> c -> d -> e -> f -> r)
  -> [a] -> [b] -> [c] -> [d] -> [e] -> [f]
  -> [r]
zipWith6 f (u : us) (v : vs) (w : ws) (x : xs)
    (y : ys) (z : zs) =
  f u v w x y z : zipWith6 f us vs ws xs ys zs
zipWith6 _ _ _ _ _ _ _ = []

unzip6
  :: [(a, b, c, d, e, f)]
  -> ([a], [b], [c], [d], [e], [f])
unzip6 [] = ([], [], [], [], [], [])
unzip6 ((u, v, w, x, y, z) : rest) =
  (u : us, v : vs, w : ws, x : xs,
   y : ys, z : zs)
  where (us, vs, ws, xs, ys, zs) = unzip6 rest

zip7
  :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g]
  -> [(a, b, c, d, e, f, g)]
zip7 (t : ts) (u : us) (v : vs) (w : ws)
    (x : xs) (y : ys) (z : zs) =
  (t, u, v, w, x, y, z) : zip7 ts us vs ws xs ys zs
zip7 _ _ _ _ _ _ _ = []

zipWith7
  :: (a -> b -> c -> d -> e -> f -> g -> r)
  -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g]
  -> [r]
zipWith7 f (t : ts) (u : us) (v : vs) (w : ws)
    (x : xs) (y : ys) (z : zs) =
  f t u v w x y z : zipWith7 f ts us vs ws xs ys zs
zipWith7 _ _ _ _ _ _ _ _ = []

unzip7
  :: [(a, b, c, d, e, f, g)]
  -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 [] = ([], [], [], [], [], [], [])
unzip7 ((t, u, v, w, x, y, z) : rest) =
  (t : ts, u : us, v : vs, w : ws,
   x : xs, y : ys, z : zs)
  where (ts, us, vs, ws, xs, ys, zs) = unzip7 rest

module Data.Char where

foreign import "ord" ord :: Char -> Int
foreign import "chr" chr :: Int -> Char
foreign import "to_upper" toUpper :: Char -> Char
foreign import "to_lower" toLower :: Char -> Char
foreign import "is_alpha" isAlpha :: Char -> Bool
foreign import "is_alpha" isLetter :: Char -> Bool
foreign import "is_upper" isUpper :: Char -> Bool
foreign import "is_lower" isLower :: Char -> Bool
foreign import "is_space" isSpace :: Char -> Bool
foreign import "is_alpha_num" isAlphaNum :: Char -> Bool
foreign import "is_print" isPrint :: Char -> Bool
foreign import "is_control" isControl :: Char -> Bool
foreign import "is_symbol" isSymbol :: Char -> Bool
foreign import "is_punctuation" isPunctuation
  :: Char -> Bool

isDigit :: Char -> Bool
isDigit c = c >= '0' && c <= '9'

isOctDigit :: Char -> Bool
isOctDigit c = c >= '0' && c <= '7'

isHexDigit :: Char -> Bool
isHexDigit c =
  isDigit c
    || c >= 'a' && c <= 'f'
    || c >= 'A' && c <= 'F'

isSeparator :: Char -> Bool
isSeparator c =
  isSpace c && not (isControl c)
    || c == '\8232'
    || c == '\8233'

isAscii :: Char -> Bool
isAscii c = ord c < 128

isLatin1 :: Char -> Bool
isLatin1 c = ord c < 256

isAsciiUpper :: Char -> Bool
isAsciiUpper c = c >= 'A' && c <= 'Z'

isAsciiLower :: Char -> Bool
isAsciiLower c = c >= 'a' && c <= 'z'

digitToInt :: Char -> Int
digitToInt c
  | c >= '0' && c <= '9' = ord c - ord '0'
  | c >= 'a' && c <= 'f' = ord c - ord 'a' + 10
  | c >= 'A' && c <= 'F' = ord c - ord 'A' + 10
  | otherwise =
      error ("Char.digitToInt: not a digit " ++ show c)

intToDigit :: Int -> Char
intToDigit n
  | n >= 0 && n <= 9   = chr (ord '0' + n)
  | n >= 10 && n <= 15 = chr (ord 'a' + n - 10)
  | otherwise =
      error ("Char.intToDigit: not a digit " ++ show n)

module Data.Maybe where

isJust :: Maybe a -> Bool
isJust Nothing  = False
isJust (Just _) = True

isNothing :: Maybe a -> Bool
isNothing Nothing  = True
isNothing (Just _) = False

fromJust :: Maybe a -> a
fromJust (Just x) = x
fromJust Nothing  = error "Maybe.fromJust: Nothing"

fromMaybe :: a -> Maybe a -> a
fromMaybe z Nothing  = z
fromMaybe _ (Just x) = x

listToMaybe :: [a] -> Maybe a
listToMaybe []      = Nothing
listToMaybe (x : _) = Just x

maybeToList :: Maybe a -> [a]
maybeToList Nothing  = []
maybeToList (Just x) = [x]

catMaybes :: [Maybe a] -> [a]
catMaybes []               = []
catMaybes (Nothing : rest) = catMaybes rest
catMaybes (Just x : rest)  = x : catMaybes rest

mapMaybe :: (a -> Maybe b) -> [a] -> [b]
mapMaybe _ [] = []
mapMaybe f (x : xs) = case f x of
  Nothing -> mapMaybe f xs
  Just y  -> y : mapMaybe f xs

module Data.Ord where

comparing :: Ord a => (b -> a) -> b -> b -> Ordering
comparing f x y = compare (f x) (f y)

module Data.Function where

infixl 1 &
infixl 0 `on`

(&) :: a -> (a -> b) -> b
x & f = f x

on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on op f x y = op (f x) (f y)

fix :: (a -> a) -> a
fix f = let x = f x in x

module Control.Monad where

when :: Bool -> IO () -> IO ()
when True  action = action
when False _      = return ()

unless :: Bool -> IO () -> IO ()
unless True  _      = return ()
unless False action = action

forM_ :: [a] -> (a -> IO b) -> IO ()
forM_ []       _ = return ()
forM_ (x : xs) f = f x >> forM_ xs f

replicateM_ :: Int -> IO a -> IO ()
replicateM_ n action
  | n <= 0    = return ()
  | otherwise = action >> replicateM_ (n - 1) action

zipWithM_ :: (a -> b -> IO c) -> [a] -> [b] -> IO ()
zipWithM_ f xs ys = sequence_ (zipWith f xs ys)

forever :: IO a -> IO b
forever action = action >> forever action

void :: IO a -> IO ()
void action = action >> return ()

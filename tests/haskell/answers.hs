import Data.Char
import Data.List
import qualified Data.Maybe as M

data Shape = Dot | Box Int Int | Ring Double deriving (Eq, Ord, Show)
data Day = Mon | Tue | Wed deriving (Eq, Ord, Show, Enum, Bounded)
data Point = Point { x :: Int, y :: Int } deriving (Eq, Show)
newtype Age = Age Int deriving Show
data Chain = End | Int :+ Chain deriving Show
infixr 5 :+

half n = n / 2
fibs = 0 : 1 : zipWith (+) fibs (tail fibs)

sign n
  | n < 0 = "minus"
  | Just m <- lookup n table, let k = m, not (null k) = k
  where table = [(0, "zero"), (1, "")]
sign _ = "plus"

pair n | (a, b) <- (n, 2), c <- a + b = c

both (Just a) (Just b) | a == b = a
both _ (Just b) = b

split [] = ([], [])
split (a : rest) = (a : others, ones)
  where (ones, others) = split rest

-- >>> (half 3, fromIntegral (length "abc") / 1, 7 `div` (-2), 7 `quot` (-2), (-7) `mod` 2, 2 ^ 70)
-- (1.5,3.0,-4,-3,1,1180591620717411303424)
-- >>> (0.01, 0.1, 1e7, 12345678.9, round 2.5, round 3.5, truncate (-1.5), sqrt 4)
-- (1.0e-2,0.1,1.0e7,1.23456789e7,2,4,-1,2.0)
-- >>> (filter isUpper "abc", words "", tail "a", ["\1234\&5", "\SO\&H"], '\'')
-- ("",[],"",["\1234\&5","\SO\&H"],'\'')
-- >>> (Box (-1) 2, Just (Ring (-0.5)), Point { y = 2, x = -1 }, Age 3, 1 :+ 2 :+ End)
-- (Box (-1) 2,Just (Ring (-0.5)),Point {x = -1, y = 2},Age 3,1 :+ (2 :+ End))
-- >>> ([Mon ..], [Wed, Tue ..], succ Mon, fromEnum Wed, maxBound :: Day, compare Dot (Box 0 0))
-- ([Mon,Tue,Wed],[Wed,Tue,Mon],Tue,2,Wed,LT)
-- >>> ([1, 3 .. 8], ['a' .. 'd'], [1.0, 1.5 .. 2.4], take 2 [5, 5 ..], [3 .. 1])
-- ([1,3,5,7],"abcd",[1.0,1.5,2.0,2.5],[5,5],[])
-- >>> [(a, b) | Just a <- [Just 1, Nothing, Just 2], let c = a + 1, b <- [a .. c], odd b]
-- [(1,1),(2,3)]
-- >>> (map sign [-1, 0, 1, 2], both (Just 1) (Just 2), pair 1, split "abcde")
-- (["minus","zero","plus","plus"],2,3,("ace","bd"))
-- >>> (take 8 fibs, take 2 (fst (split [1 ..])), length [undefined, undefined], [1, undefined] < [2, 0])
-- ([0,1,1,2,3,5,8,13],[1,3],2,True)
-- >>> ((\ ~(a, b) -> 1) undefined, case undefined of Age _ -> 2, fst (3, undefined), take 0 undefined ++ "")
-- (1,2,3,"")
-- >>> (x (Point 1 2) { x = 5 }, (subtract 1 . (* 2) . (10 -)) 3, (`elem` "ab") 'b', foldr (:) [] "ab", zipWith (,) "a" [1 ..])
-- (5,13,True,"ab",[('a',1)])
-- >>> (sortOn negate [1, 3, 2], group "aab", M.mapMaybe (`lookup` [(1, 'a')]) [1, 2], "ab" \\ "a")
-- ([3,2,1],["aa","b"],"a","b")
-- >>> (\ !a -> 1) (error "needed")
-- error needed
-- >>> head (filter (> 2) [1, 2])
-- error Prelude.head: empty list
-- >>> 1 `div` 0
-- error divide by zero
-- >>> mapM_ print [1, 2] >> putStr (unwords (map show "a"))
-- prints "1\n2\n'a'"

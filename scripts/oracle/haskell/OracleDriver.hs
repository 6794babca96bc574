-- Runs one term inside GHCi, within limits, and prints a record of it. ghci.py is the other end.
module OracleDriver (term, action) where

import Control.Exception
import Data.List (intercalate, isInfixOf)
import Data.Typeable (Typeable, typeOf)
import System.IO
import System.Mem
import System.Timeout (timeout)

term :: (Show a, Typeable a) => a -> IO ()
term x = run (show (typeOf x)) (evaluate (foldr seq text text))
  where
    text = show x

action :: IO a -> IO ()
action io = run "" (io >> return "")

run :: String -> IO String -> IO ()
run type_ work = do
  hSetEncoding stdout utf8
  hSetBuffering stdout (BlockBuffering Nothing)
  outcome <- timeout 2000000 (limited (fmap (\value -> ["value", value]) work `catch` failure))
  putStr ("\0\1record" ++ intercalate "\0\1field" (type_ : maybe ["limit", ""] id outcome))
  hFlush stdout

-- Counting bytes stops an endless term at once, and at the same place on every machine.
limited :: IO [String] -> IO [String]
limited work =
  bracket_ (setAllocationCounter 40000000 >> enableAllocationLimit) disableAllocationLimit work
    `catch` \(SomeAsyncException _) -> return ["limit", ""]

failure :: SomeException -> IO [String]
failure e
  | Just (SomeAsyncException _) <- fromException e = throwIO e
  | Just (ErrorCallWithLocation text stack) <- fromException e, byTheProgram stack =
      (evaluate (foldr seq () text) >> return ["error", text]) `catch` failure
  | otherwise = return ["failure", ""]
  where
    byTheProgram stack =
      any (\place -> ("error, called at " ++ place) `isInfixOf` stack) ["g.hs", "<interactive>"]

"""The text of claims: tokens, trees and the parser. Nothing here is evaluated as Python."""

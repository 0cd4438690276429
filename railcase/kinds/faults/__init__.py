"""Failure modes, fault trees and the targets that they must meet."""

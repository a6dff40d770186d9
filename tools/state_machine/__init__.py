"""The whole product's operations in any order, against a simple model."""

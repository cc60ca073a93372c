"""The pages of the offer desk and of the operator's board."""

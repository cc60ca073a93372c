"""Who gets in: sign-in, second factor, invitations, API tokens and the operator's management of users."""

"""How the folder's exports are read: shown, changed by pointing or answering, and saved as lab-file keys."""

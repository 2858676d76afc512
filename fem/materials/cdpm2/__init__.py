"""CDPM2 of Grassl, Xenos, Nyström, Rempling and Gylltoft (2013): plasticity in effective stress, then damage."""

"""One file for each kind of joint. A joint gives its holes, hardware, links, checks and notes."""

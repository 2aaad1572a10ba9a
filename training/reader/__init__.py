"""Train the starting reader, on transcribed lines of real prints and on typeset ones."""

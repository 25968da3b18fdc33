-- Twelve layers of ten cells
PERMX
30*250 10*0.5
20*1.2E+02 10*3 -- a shale
50*80.5 /

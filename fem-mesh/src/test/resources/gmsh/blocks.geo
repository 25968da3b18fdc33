// Each blocks-*.msh is gmsh -3 on this file, with -format msh22 or msh41 and one of
// -bin, -save_parametric, -part 2 and -order 2.
Point(1) = {0, 0, 0, 5};
edge[] = Extrude {0, 1, 0} { Point{1}; Layers{1}; };
inlet[] = Extrude {0, 0, 1} { Curve{edge[1]}; Layers{1}; };
left[] = Extrude {1, 0, 0} { Surface{inlet[1]}; Layers{2}; };
right[] = Extrude {1, 0, 0} { Surface{left[0]}; Layers{2}; };
Physical Volume("left", 1) = {left[1]};
Physical Volume("both", 2) = {left[1], right[1]};
Physical Surface("inlet", 8) = {inlet[1]};
Physical Surface(9) = {inlet[1], right[0]};
Physical Surface("inner", 10) = {left[0]};

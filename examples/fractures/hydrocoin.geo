// The Hydrocoin cross-section, without its fractures. gmsh -2 -format msh41 hydrocoin.geo
x[] = {0, 1600, 1600, 1200, 800, 400, 0};
y[] = {-1000, -1000, 150, 100, 150, 100, 150};
For i In {0:6}
  Point(i + 1) = {x[i], y[i], 0, (i < 2) ? 60 : 25};
EndFor
For i In {1:7}
  Line(i) = {i, i % 7 + 1};
EndFor
Curve Loop(1) = {1:7};
Plane Surface(1) = {1};
Physical Curve("top") = {3:6};
Physical Surface("rock") = {1};

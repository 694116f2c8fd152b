#version 450

layout(triangles) in;

void main() { //~ tessellation
    gl_Position = vec4(gl_TessCoord, 1.0);
}

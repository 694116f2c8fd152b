#version 450

layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

void main() { //~ geometry-shader
    for (int corner = 0; corner < 4; ++corner) {
        gl_Position = gl_in[0].gl_Position + vec4(corner & 1, corner >> 1, 0.0, 0.0) * 0.1;
        EmitVertex();
    }
}

#version 450

layout(location = 0) in vec4 a_position;
layout(location = 0) out Surface { vec2 uv; vec3 tint; } vs_out;
layout(location = 2) out mat2 turn;

void main() {
    vs_out.uv = a_position.xy;
    vs_out.tint = a_position.xyz;
    turn = mat2(a_position);
    gl_Position = a_position;
}

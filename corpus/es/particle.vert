#version 300 es
// Camera-facing particles that play a flipbook over their lifetime.
precision highp float;

uniform mat4 u_view;
uniform mat4 u_projection;

layout(location = 0) in vec2 a_corner; // -1 or 1
layout(location = 1) in vec4 a_centerSize;
layout(location = 2) in vec2 a_spinAge; // x: radians, y: 0 to 1
layout(location = 3) in mediump vec4 a_color;

out highp vec2 v_uv;
out highp float v_viewDepth;
out mediump vec4 v_color;

const float GRID = 4.0;

void main() {
    float s = sin(a_spinAge.x);
    float c = cos(a_spinAge.x);
    vec4 view = u_view * vec4(a_centerSize.xyz, 1.0);
    view.xy += mat2(c, s, -s, c) * a_corner * a_centerSize.w;
    gl_Position = u_projection * view;

    float frame = min(floor(a_spinAge.y * (GRID * GRID)), GRID * GRID - 1.0);
    float row = floor(frame / GRID);
    v_uv = (vec2(frame - row * GRID, row) + a_corner * 0.5 + 0.5) / GRID;
    v_viewDepth = -view.z;
    v_color = a_color;
}

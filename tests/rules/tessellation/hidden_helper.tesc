#version 450

layout(vertices = 3) out;

float detail(vec4 point) {
    return max(64.0 / point.w, 1.0);
}

void main() { //~ tessellation
    gl_out[gl_InvocationID].gl_Position = gl_in[gl_InvocationID].gl_Position;
    float level = detail(gl_in[0].gl_Position);
    gl_TessLevelOuter[gl_InvocationID] = level; //~ tessellation
    gl_TessLevelInner[0] = level;
}

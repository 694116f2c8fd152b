#version 450

layout(vertices = 3) out;
layout(binding = 0) uniform Detail { float most; };

void main() { //~ tessellation
    gl_out[gl_InvocationID].gl_Position = gl_in[gl_InvocationID].gl_Position;
    float level = clamp(64.0 / gl_in[0].gl_Position.w, 1.0, most);
    gl_TessLevelOuter[gl_InvocationID] = level;
    gl_TessLevelInner[0] = level;
}

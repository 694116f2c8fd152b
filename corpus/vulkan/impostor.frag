#version 450
// Marbles drawn as camera-facing quads, with the depth of a sphere so that they intersect.
precision mediump float;
precision highp int;

layout(set = 0, binding = 0) uniform View {
    highp vec4 depthRows; // clip z = x * view z + y, clip w = z * view z + w
} view;

layout(set = 1, binding = 0) uniform mediump sampler2D matcap;

layout(location = 0) in highp vec2 inCorner; // -1 to 1
layout(location = 1) flat in highp vec2 inSphere; // x: view z of the centre, y: radius
layout(location = 2) flat in vec4 inColor;

layout(location = 0) out vec4 outColor;

void main() {
    vec4 shading = texture(matcap, inCorner * 0.5 + 0.5);
    highp float heightSquared = 1.0 - dot(inCorner, inCorner);
    if (heightSquared < 0.0) {
        discard;
    }

    highp float viewZ = inSphere.x + sqrt(heightSquared) * inSphere.y;
    highp vec2 clip = view.depthRows.xz * viewZ + view.depthRows.yw;
    gl_FragDepth = clip.x / clip.y;

    outColor = vec4(shading.rgb * inColor.rgb + shading.a * inColor.a, 1.0);
}

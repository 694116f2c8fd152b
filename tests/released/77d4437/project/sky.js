gl.shaderSource(shader, `precision mediump float;
varying float height;
void main() { if (height < 0.0) discard; gl_FragColor = vec4(height); }`);

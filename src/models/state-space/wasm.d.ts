// scripts/wasm.js compiles an AssemblyScript file that is imported like this.
declare module '*?wasm' {
  const base64: string;
  export default base64;
}

const page = document.getElementById("api");

SwaggerUIBundle({
  domNode: page,
  url: page.dataset.specification,
  validatorUrl: null, // the badge would send the document's address to a public validator
  defaultModelsExpandDepth: 0, // the list of schemas is long, and slow to draw
  deepLinking: true,
  tryItOutEnabled: true,
});

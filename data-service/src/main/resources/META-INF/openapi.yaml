# Downloads and tus speak in headers and statuses, which no method signature tells. The build adds the rest.
openapi: 3.1.0
paths:
  /v1/downloads:
    get:
      parameters:
        - $ref: "#/components/parameters/Range"
        - $ref: "#/components/parameters/IfRange"
        - $ref: "#/components/parameters/IfFileMatches"
        - $ref: "#/components/parameters/IfNoFileMatches"
      responses:
        "200": {$ref: "#/components/responses/WholeFile"}
        "206": {$ref: "#/components/responses/PartOfFile"}
        "304": {$ref: "#/components/responses/KnownFile"}
        "416": {$ref: "#/components/responses/OutsideFile"}
  /v1/records/{ref}/files:
    post:
      parameters:
        - $ref: "#/components/parameters/IfFileMatches"
        - $ref: "#/components/parameters/IfNoFileMatches"
  /v1/records/{ref}/files/{path}:
    get:
      description: HEAD gives the same headers. The slashes in the path need no escaping.
      parameters:
        - $ref: "#/components/parameters/Range"
        - $ref: "#/components/parameters/IfRange"
        - $ref: "#/components/parameters/IfFileMatches"
        - $ref: "#/components/parameters/IfNoFileMatches"
      responses:
        "200": {$ref: "#/components/responses/WholeFile"}
        "206": {$ref: "#/components/responses/PartOfFile"}
        "304": {$ref: "#/components/responses/KnownFile"}
        "416": {$ref: "#/components/responses/OutsideFile"}
    put:
      parameters:
        - $ref: "#/components/parameters/IfFileMatches"
        - $ref: "#/components/parameters/IfNoFileMatches"
        - {name: Repr-Digest, in: header, description: "A sha-256 in it is verified (RFC 9530)", schema: {type: string}}
        - {name: Content-Digest, in: header, description: The same, schema: {type: string}}
    delete:
      parameters:
        - $ref: "#/components/parameters/IfFileMatches"
        - $ref: "#/components/parameters/IfNoFileMatches"
  /v1/uploads:
    options:
      responses:
        "204": {$ref: "#/components/responses/TusFeatures"}
    post:
      parameters:
        - $ref: "#/components/parameters/TusResumable"
        - name: Upload-Length
          in: header
          required: true
          description: The bytes in the whole file
          schema: {type: integer, format: int64, minimum: 0}
        - name: Upload-Metadata
          in: header
          required: true
          description: Keys parted by commas, each with a space and its value in base64
          schema: {type: string}
          example: record cnVuLTc=,filename c2Nhbi5oNQ==
      responses:
        "201": {$ref: "#/components/responses/UploadStarted"}
  /v1/uploads/{id}:
    head:
      parameters:
        - $ref: "#/components/parameters/TusResumable"
      responses:
        "200": {$ref: "#/components/responses/UploadState"}
        4XX: {$ref: "#/components/responses/ProblemWithoutBody"}
        5XX: {$ref: "#/components/responses/ProblemWithoutBody"}
    patch:
      parameters:
        - $ref: "#/components/parameters/TusResumable"
        - name: Upload-Offset
          in: header
          required: true
          description: Where these bytes go. Unless that is where the upload stands, the answer is 409.
          schema: {type: integer, format: int64, minimum: 0}
      requestBody: {$ref: "#/components/requestBodies/UploadBytes"}
      responses:
        "204": {$ref: "#/components/responses/UploadAdvanced"}
    delete:
      parameters:
        - $ref: "#/components/parameters/TusResumable"
      responses:
        "204": {$ref: "#/components/responses/UploadEnded"}
    post:
      parameters:
        - $ref: "#/components/parameters/TusResumable"
        - {name: X-HTTP-Method-Override, in: header, required: true, schema: {type: string, enum: [PATCH, HEAD, DELETE]}}
        - {name: Upload-Offset, in: header, description: For PATCH, schema: {type: integer, format: int64, minimum: 0}}
      requestBody: {$ref: "#/components/requestBodies/UploadBytes"}
      responses:
        "200": {$ref: "#/components/responses/UploadState"}
        "204": {$ref: "#/components/responses/UploadAdvancedOrEnded"}

components:
  parameters:
    Range:
      name: Range
      in: header
      description: One range, such as bytes=0-1023. Several, or a malformed one, give the whole file.
      schema: {type: string}
    IfRange:
      name: If-Range
      in: header
      description: An ETag. If the file has another, the answer is the whole file.
      schema: {type: string}
    IfFileMatches:
      name: If-Match
      in: header
      description: ETags or *. Unless the file at the path has one of them, the answer is 412.
      schema: {type: string}
    IfNoFileMatches:
      name: If-None-Match
      in: header
      description: ETags or *. If the file at the path has one of them, a download gets 304 and a change 412.
      schema: {type: string}
    TusResumable:
      name: Tus-Resumable
      in: header
      required: true
      description: The version of tus. With any other, the answer is 412.
      schema: {type: string, enum: [1.0.0]}

  requestBodies:
    UploadBytes:
      content:
        application/offset+octet-stream:
          schema: {type: string, format: binary}

  headers:
    AcceptRanges: {required: true, schema: {type: string, enum: [bytes]}}
    Attachment: {required: true, description: "An attachment, with the file's name", schema: {type: string, pattern: "^attachment;"}}
    ContentLength: {required: true, schema: {type: integer, format: int64, minimum: 0}}
    FileDigest: {required: true, description: Of the whole file (RFC 9530), schema: {type: string, pattern: "^sha-256=:.+:$"}}
    FileTag: {required: true, description: The file's SHA-256, schema: {type: string, pattern: '^"[0-9a-f]{64}"$'}}
    TusVersion: {required: true, schema: {type: string, enum: [1.0.0]}}
    UploadExpires: {required: true, description: Until when it can be resumed, schema: {type: string}}
    UploadOffset: {required: true, description: The bytes that are stored, schema: {type: integer, format: int64, minimum: 0}}

  responses:
    WholeFile:
      description: The file
      headers:
        Accept-Ranges: {$ref: "#/components/headers/AcceptRanges"}
        Content-Disposition: {$ref: "#/components/headers/Attachment"}
        Content-Length: {$ref: "#/components/headers/ContentLength"}
        ETag: {$ref: "#/components/headers/FileTag"}
        Repr-Digest: {$ref: "#/components/headers/FileDigest"}
      content:
        application/octet-stream:
          schema: {type: string, format: binary}
    PartOfFile:
      description: The range that was asked for
      headers:
        Accept-Ranges: {$ref: "#/components/headers/AcceptRanges"}
        Content-Disposition: {$ref: "#/components/headers/Attachment"}
        Content-Length: {$ref: "#/components/headers/ContentLength"}
        Content-Range: {required: true, schema: {type: string, pattern: "^bytes [0-9]+-[0-9]+/[0-9]+$"}}
        ETag: {$ref: "#/components/headers/FileTag"}
        Repr-Digest: {$ref: "#/components/headers/FileDigest"}
      content:
        application/octet-stream:
          schema: {type: string, format: binary}
    KnownFile:
      description: If-None-Match names this file
      headers:
        ETag: {$ref: "#/components/headers/FileTag"}
    OutsideFile:
      description: The range starts past the end of the file
      headers:
        Content-Range: {required: true, description: Gives the file's size, schema: {type: string, pattern: "^bytes [*]/[0-9]+$"}}
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    ProblemWithoutBody:
      description: An error, of which HEAD gives only the status
    TusFeatures:
      description: What is served
      headers:
        Tus-Extension: {required: true, description: Names parted by commas, schema: {type: string}}
        Tus-Version: {$ref: "#/components/headers/TusVersion"}
    UploadStarted:
      description: The upload is waiting for bytes. With a length of 0, the file is there already.
      headers:
        Location: {required: true, description: The path of the upload, schema: {type: string}}
        Tus-Resumable: {$ref: "#/components/headers/TusVersion"}
        Upload-Expires: {$ref: "#/components/headers/UploadExpires"}
        Upload-Offset: {$ref: "#/components/headers/UploadOffset"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/UploadReply"}
    UploadState:
      description: How far the upload has come
      headers:
        Tus-Resumable: {$ref: "#/components/headers/TusVersion"}
        Upload-Expires: {$ref: "#/components/headers/UploadExpires"}
        Upload-Length: {required: true, schema: {type: integer, format: int64, minimum: 0}}
        Upload-Metadata: {required: true, description: As it was sent, schema: {type: string}}
        Upload-Offset: {$ref: "#/components/headers/UploadOffset"}
    UploadAdvanced:
      description: The bytes are stored
      headers:
        Tus-Resumable: {$ref: "#/components/headers/TusVersion"}
        Upload-Expires: {$ref: "#/components/headers/UploadExpires"}
        Upload-Offset: {$ref: "#/components/headers/UploadOffset"}
    UploadEnded:
      description: The upload is gone
      headers:
        Tus-Resumable: {$ref: "#/components/headers/TusVersion"}
    UploadAdvancedOrEnded:
      description: The answer to PATCH or DELETE
      headers:
        Tus-Resumable: {$ref: "#/components/headers/TusVersion"}
        Upload-Expires: {description: After PATCH, schema: {type: string}}
        Upload-Offset: {description: After PATCH, schema: {type: integer, format: int64, minimum: 0}}
